import { Choice } from '../../controls/inputs.tsx';
import { Range } from '../../controls/Range.tsx';
import { tensionOf } from '../../fields/catalogue.ts';
import type { LayerControls, LayerProps } from '../controls.ts';
import type { Chains } from './layer.ts';

const MOST_LISTED = 256;

function Bar({ layer: { molecule, beadScale }, scene, set }: LayerProps<Chains>) {
  const count = scene.chains?.count ?? 0;
  const molecules = Array.from({ length: Math.min(count, MOST_LISTED) }, (_, n) => [n, `Molecule ${n + 1}`] as const);
  return (
    <>
      {count > 1 && (
        <Choice<Chains['molecule']>
          label="Molecule"
          minimal
          value={molecule === 'all' ? 'all' : Math.min(molecule, count - 1)}
          options={[['all', scene.unbounded ? `All ${count} saved` : `All ${count}`], ...molecules]}
          onChange={(chosen) => set({ molecule: chosen })}
        />
      )}
      <label className="viewer-adjust viewer-slider">
        Bead size ×{beadScale}
        <Range
          label="Bead size"
          min={0.5}
          max={4}
          step={0.25}
          value={beadScale}
          onChange={(chosen) => set({ beadScale: chosen })}
        />
      </label>
    </>
  );
}

export const chainsControls: LayerControls<Chains> = { icon: 'graph', colours: 'either', ownField: tensionOf, Bar };
