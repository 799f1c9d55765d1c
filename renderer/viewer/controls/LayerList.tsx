import { Button, Icon, Menu, MenuItem } from '@blueprintjs/core';
import type { Scene } from '../../../engine/study/run-record.ts';
import { MenuButton } from '../../shell/MenuButton.tsx';
import { colouredQuantity } from '../fields/catalogue.ts';
import { quantityLabel } from '../fields/field.ts';
import { controlsOf } from '../layers/all-controls.ts';
import type { ViewProps } from '../layers/controls.ts';
import { type Layer, layerTypes, newLayer, typeOf } from '../layers/types.ts';
import { hindranceOf } from '../view/staging.ts';
import { selectedLayer, type View, withLayer } from '../view/view.ts';

/** Its type, and its number if there are several of that. */
export function layerName(layer: Layer, { layers }: View): string {
  const alike = layers.filter(({ type }) => type === layer.type);
  return typeOf(layer).label + (alike.length > 1 ? ` ${alike.findIndex(({ id }) => id === layer.id) + 1}` : '');
}

/** One that only the 3D view can show goes there. In the 2D view, lines lie in the slice that is shown. */
function withNew(view: View, type: Layer['type'], scene: Scene): Partial<View> {
  const slice =
    type === 'ellipses' || type === 'arrows'
      ? view.layers.find((each) => each.type === 'slice' && each.visible)
      : undefined;
  const layer = newLayer(type, scene, view.layers, slice && { slice: slice.id });
  const inSpace = layerTypes[type].only === 'space' && { flat: false, revolved: scene.axisymmetric ?? false };
  return { layers: [...view.layers, layer], selected: layer.id, ...inSpace };
}

/** The layers of the scene, each with an eye that hides it, and the menu that adds one. */
export function LayerList({ view, staging, change }: ViewProps) {
  const [{ scene }, selected] = [staging.space, selectedLayer(view)];
  const types = (Object.keys(layerTypes) as Layer['type'][]).filter((type) =>
    layerTypes[type].suits(scene.axisymmetric ? { ...scene, planar: false } : scene),
  );
  const menu = (
    <Menu>
      {types.map((type) => (
        <MenuItem
          key={type}
          icon={controlsOf({ type }).icon}
          text={layerTypes[type].label}
          onClick={() => change((now) => withNew(now, type, scene), 'undoable')}
        />
      ))}
    </Menu>
  );
  return (
    <div className="viewer-layers" role="group" aria-label="Layers">
      {view.layers.map((layer) => {
        const [{ id, visible }, name, hindrance] = [layer, layerName(layer, view), hindranceOf(layer, staging)];
        const quantity = colouredQuantity('field' in layer ? layer : layer.colouring, scene);
        return (
          <span
            key={id}
            className="viewer-layer"
            data-selected={layer === selected}
            data-faint={!visible || hindrance !== undefined}
          >
            <Button
              variant="minimal"
              size="small"
              icon={<Icon icon={visible ? 'eye-open' : 'eye-off'} size={13} />}
              aria-label={`${visible ? 'Hide' : 'Show'} ${name}`}
              title={visible ? 'Hide' : 'Show'}
              onClick={() => change((now) => withLayer(now, id, { visible: !visible }))}
            />
            <button
              type="button"
              className="plain-button"
              aria-pressed={layer === selected}
              title={hindrance ?? (quantity && quantityLabel(quantity))}
              onClick={() => change({ selected: id })}
            >
              {name}
            </button>
          </span>
        );
      })}
      <MenuButton size="small" icon="plus" text="Layer" aria-label="Add a layer" align="start" menu={menu} />
    </div>
  );
}
