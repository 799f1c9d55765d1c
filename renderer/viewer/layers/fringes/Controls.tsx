import { axisOptions, Choice } from '../../controls/inputs.tsx';
import { NumberBox } from '../../controls/NumberBox.tsx';
import { stressField } from '../../fields/catalogue.ts';
import type { LayerControls, LayerProps } from '../controls.ts';
import type { Fringes } from './layer.ts';
import { needsDepth, opticalUnits } from './optics.ts';

function Bar({ layer, scene, set, change }: LayerProps<Fringes>) {
  const [units, stressUnit] = [opticalUnits(scene), stressField(scene)?.unit];
  const box = (key: 'coefficient' | 'wavelength' | 'depth') => ({
    value: layer[key],
    onChange: (value: number | null) => set({ [key]: value }),
  });
  return (
    <>
      <label className="viewer-adjust" title="Stress-optical coefficient">
        C
        <NumberBox
          label="Stress-optical coefficient"
          rule="nonzero"
          unit={stressUnit ? `per ${stressUnit}` : ''}
          {...box('coefficient')}
        />
      </label>
      <label className="viewer-adjust" title="Wavelength">
        λ
        <NumberBox label="Wavelength" rule="positive" {...units.wavelength} {...box('wavelength')} />
      </label>
      {needsDepth(scene) && (
        <label className="viewer-adjust" title="The length of the light's path through the fluid">
          Depth
          <NumberBox label="Optical depth" rule="positive" {...units.depth} {...box('depth')} />
        </label>
      )}
      {!scene.planar && (
        <div className="viewer-adjust">
          Light along
          <Choice
            label="Line of sight"
            minimal
            value={layer.sight}
            options={axisOptions}
            onChange={(sight) => {
              set({ sight });
              change({ flatCamera: null });
            }}
          />
        </div>
      )}
    </>
  );
}

export const fringesControls: LayerControls<Fringes> = { icon: 'contrast', colours: 'none', Bar };
