import { useEffect, useEffectEvent, useState } from 'react';
import type { Columns } from '../../engine/display/chart.ts';
import type { RunRecord } from '../../engine/study/run-record.ts';
import { LatestOnly, messageOf } from './latest-only.ts';

/** A table that fails to reload keeps its last contents beside the error. */
export interface LoadedTable {
  table?: Columns;
  error?: string;
}

/** Loads `files`, and again whenever the run has moved on. Old contents stay until the new ones arrive. */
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
  useEffect(() => {
    reload();
    return () => queue.clear();
  }, [record, fileList, queue]);

  return tables;
}
