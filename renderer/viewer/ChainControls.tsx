import { Checkbox, HTMLSelect } from '@blueprintjs/core';
import type { ControlProps } from './controls.ts';

/** For chains that lie on top of each other in an unbounded fluid. */
export function ChainControls({ scene: { chains }, view, picture, change }: ControlProps) {
  if (!chains) return null;
  const molecules = Array.from({ length: chains.count }, (_, value) => ({ value, label: `Molecule ${value + 1}` }));
  return (
    <>
      {chains.count > 1 && (
        <HTMLSelect
          aria-label="Molecule"
          minimal
          value={view.molecule === 'all' ? 'all' : Math.min(view.molecule, chains.count - 1)}
          options={[...molecules, { value: 'all', label: `All ${chains.count} saved` }]}
          onChange={({ currentTarget: { value } }) => change({ molecule: value === 'all' ? value : Number(value) })}
        />
      )}
      {chains.tensionUnit !== undefined && (
        <div className="viewer-adjust">
          <Checkbox
            label="Colour by tension"
            checked={view.showTension}
            onChange={() => change({ showTension: !view.showTension })}
          />
        </div>
      )}
      {picture?.frame?.velocityGradient && (
        <div className="viewer-adjust">
          <Checkbox label="Flow" checked={view.showFlow} onChange={() => change({ showFlow: !view.showFlow })} />
        </div>
      )}
    </>
  );
}
