/** The stretches of a device's walls that each get a table. */
import type { Device } from './device.ts';
import { namer } from './names.ts';
import { MOST_FOLLOWED } from './readings.ts';

export interface WallGroup {
  name: string;
  /** As it follows "along". */
  label: string;
  /** In their order, in which each has the fluid on its left. */
  curves: number[];
  /** Whether its table runs the other way, as its points were given. */
  isBackwards: boolean;
}

/** A listed wall is by itself, and the others run on until anything else comes between. */
function outerRuns({ curves }: Device): number[][] {
  const ordered = [...curves.keys()].filter((n) => curves[n].edge !== undefined);
  const joins = (a: number, b: number) =>
    curves[a].role === 'wall' && curves[b].role === 'wall' && curves[a].wall === curves[b].wall;
  const runs: number[][] = [];
  for (const [k, n] of ordered.entries()) {
    if (k > 0 && joins(ordered[k - 1], n)) runs[runs.length - 1].push(n);
    else runs.push([n]);
  }
  if (runs.length > 1 && joins(ordered[ordered.length - 1], ordered[0])) runs[0].unshift(...(runs.pop() ?? []));
  return runs.filter(([first]) => curves[first].role === 'wall');
}

export function wallGroupsOf(device: Device): WallGroup[] {
  const { curves, walls, holes, holeNames, isClockwise } = device;
  const nameOf = namer();
  const outer = outerRuns(device)
    .map((run) => ({
      run,
      ends: (isClockwise ? [run[run.length - 1], run[0]] : [run[0], run[run.length - 1]]).map(
        (n) => (curves[n].edge ?? 0) + 1,
      ),
    }))
    .toSorted((a, b) => a.ends[0] - b.ends[0])
    .map(({ run, ends: [first, last] }) => {
      const typed = walls.at(curves[run[0]].wall ?? walls.length)?.name;
      const label = typed ?? (first === last ? `edge ${first}` : `edges ${first} to ${last}`);
      return { name: nameOf(typed, `edge-${first}`), label, curves: run, isBackwards: isClockwise };
    });
  const byEntry = new Map<number, number[]>();
  for (const [n, { hole }] of curves.entries()) {
    if (hole === undefined) continue;
    const { entry } = holes[hole];
    const group = holeNames.length <= MOST_FOLLOWED || holeNames[entry] ? entry : -1;
    if (!byEntry.get(group)?.push(n)) byEntry.set(group, [n]);
  }
  const inner = [...byEntry]
    .toSorted(([a], [b]) => a - b)
    .map(([entry, own]) => ({
      name: entry < 0 ? nameOf(undefined, 'holes') : nameOf(holeNames[entry], `hole-${entry + 1}`),
      label: entry < 0 ? 'the holes' : (holeNames[entry] ?? `hole ${entry + 1}`),
      curves: own,
      isBackwards: false,
    }));
  return [...outer, ...inner];
}
