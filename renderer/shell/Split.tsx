import type { ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import * as z from 'zod';
import { saveView, useView } from '../state/views.ts';

const saved = z.object({ version: z.literal(1), layout: z.object({ side: z.number(), main: z.number() }) });

interface SplitProps {
  /** The name under which the project keeps the sizes. */
  name: string;
  side: ReactNode;
  sideAt: 'start' | 'end';
  /** In pixels. */
  sideSize: { usual: number; least: number };
  children: ReactNode;
}

/** A main pane and a side pane, with a handle between them. */
export function Split({ name, side, sideAt, sideSize, children }: SplitProps) {
  const key = `split/${name}`;
  const { data } = saved.safeParse(useView(key));
  const panes = [
    <Panel
      key="side"
      id={`${name}-side`}
      defaultSize={sideSize.usual}
      minSize={sideSize.least}
      groupResizeBehavior="preserve-pixel-size"
    >
      {side}
    </Panel>,
    <Separator key="handle" className="split-handle" />,
    <Panel key="main" id={`${name}-main`} minSize="40%">
      {children}
    </Panel>,
  ];
  return (
    <Group
      className="split"
      defaultLayout={data && { [`${name}-side`]: data.layout.side, [`${name}-main`]: data.layout.main }}
      onLayoutChanged={(sizes, { isUserInteraction }) => {
        const layout = { side: sizes[`${name}-side`], main: sizes[`${name}-main`] };
        if (isUserInteraction) saveView(key, { version: 1, layout });
      }}
    >
      {sideAt === 'start' ? panes : panes.toReversed()}
    </Group>
  );
}
