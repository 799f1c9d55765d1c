import { Checkbox } from '@blueprintjs/core';
import { formatQuantity } from '../../../../engine/display/numbers.ts';
import type { Vector } from '../../../../engine/study/run-record.ts';
import { Subscripted } from '../../../plots/Subscripted.tsx';
import { axisOptions, Choice, Option, Place, Toggle, Triple, withSetting } from '../../controls/inputs.tsx';
import { NumberBox } from '../../controls/NumberBox.tsx';
import { Range } from '../../controls/Range.tsx';
import { colouredQuantity, velocityField } from '../../fields/catalogue.ts';
import { quantityKey } from '../../fields/field.ts';
import { barUnit } from '../../overlay/colour-bars.ts';
import { axisAlong } from '../../space/cut.ts';
import { axisVector, lengthOf, unit } from '../../space/vectors.ts';
import type { LayerControls, LayerProps } from '../controls.ts';
import type { Slice } from './layer.ts';

function Position({ layer: { normal, through }, scene, set, change }: LayerProps<Slice>) {
  const axis = axisAlong(normal);
  const position = axis === undefined ? '' : formatQuantity(through[axis] * scene.size[axis], scene.lengthUnit, 3);
  function turn(to: number | null) {
    set({ normal: to === null ? unit([1, 0, 1]) : axisVector(to) });
    change({ flatCamera: null, ...(to === null && { flat: false }) });
  }
  return (
    <div className="viewer-adjust viewer-slider">
      <Choice
        label="Slice axis"
        minimal
        value={axis ?? null}
        options={[...axisOptions, [null, 'oblique']]}
        onChange={turn}
      />
      {axis !== undefined && (
        <>
          <Range
            label="Slice position"
            aria-valuetext={position}
            min={0}
            max={1}
            step={1 / 256}
            value={through[axis]}
            onChange={(share) => set({ through: through.with(axis, share) as Vector })}
          />
          <span className="viewer-position">
            <Subscripted text={position} />
          </span>
        </>
      )}
    </div>
  );
}

function Bar(props: LayerProps<Slice>) {
  const { layer, scene, set } = props;
  return (
    <>
      {!scene.planar && <Position {...props} />}
      <div className="viewer-adjust">
        <Checkbox label="Contours" checked={layer.contours} onChange={() => set({ contours: !layer.contours })} />
        {velocityField(scene) && (
          <Checkbox label="Flow texture" checked={layer.texture} onChange={() => set({ texture: !layer.texture })} />
        )}
      </div>
    </>
  );
}

function Options({ layer, scene, drawing, set }: LayerProps<Slice>) {
  const quantity = colouredQuantity(layer.colouring, scene);
  const key = quantity ? quantityKey(quantity) : '';
  return (
    <>
      {layer.contours && quantity && (
        <>
          <Option label="Contours every">
            <NumberBox
              key={key}
              label="Contour interval"
              rule="positive"
              value={layer.intervals[key] ?? null}
              usual={drawing?.chosen}
              {...barUnit(quantity.field.unit, drawing?.scale?.palette)}
              onChange={(interval) => set({ intervals: withSetting(layer.intervals, key, interval) })}
            />
          </Option>
          <Toggle label="Contours alone" on={!layer.filled} set={(alone) => set({ filled: !alone })} />
        </>
      )}
      {!scene.planar && (
        <>
          <Place label="Point" scene={scene} shares={layer.through} onChange={(through) => set({ through })} />
          <Triple
            label="Normal"
            unit=""
            value={layer.normal}
            onChange={(normal) => lengthOf(normal) > 0 && set({ normal })}
          />
        </>
      )}
    </>
  );
}

export const sliceControls: LayerControls<Slice> = { icon: 'rectangle', colours: 'field', Bar, Options };
