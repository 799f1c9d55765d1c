import { useEffect, useEffectEvent, useState } from 'react';
import type { Columns } from '../../engine/display/chart.ts';
import type { RunRecord } from '../../engine/study/run-record.ts';
import { LatestOnly, messageOf } from './latest-only.ts';
import type { LoadedTable } from './loaded-chart.ts';
import { useReconnections } from './use-reconnections.ts';

/** Loads `files`, and again whenever the run has moved on or the connection is back. Old contents stay until the new ones arrive. */
export function useTables(record: RunRecord, files: string[], loadTable: (file: string) => Promise<Columns>) {
  const [tables, setTables] = useState<Partial<Record<string, LoadedTable>>>({});
  const [queue] = useState(() => new LatestOnly());

  const reload = useEffectEvent(() => {
    const load = async (file: string) => {
      try {
        const table = await loadTable(file);
        setTables((old) => ({ ...old, [file]: { table } }));
      } catch (error) {
        setTables((old) => ({ ...old, [file]: { ...old[file], error: messageOf(error) } }));
      }
    };
    queue.submit(async () => {
      await Promise.all([...new Set(files)].map(load));
    });
  });

  const fileList = files.join('\n');
  const reconnections = useReconnections();
  useEffect(() => {
    reload();
    return () => queue.clear();
  }, [record, fileList, reconnections, queue]);

  return tables;
}
