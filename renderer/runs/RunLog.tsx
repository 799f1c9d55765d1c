import { NonIdealState } from '@blueprintjs/core';
import { useEffect, useState } from 'react';
import type { Relabel } from '../../engine/editing/labels.ts';
import type { LogEntry } from '../../main/api/types.ts';
import { call, listen } from '../host/host.ts';
import { useLoaded, type Loaded } from '../host/use-loaded.ts';

function useLog(id: string): Loaded<LogEntry[]> {
  const [newest, setNewest] = useState(0);
  useEffect(() => listen((event) => event.type === 'run-log' && event.id === id && setNewest(event.entry.id)), [id]);
  return useLoaded(() => call('run.log', { id }), newest);
}

export function RunLog({ id, relabel }: { id: string; relabel: Relabel }) {
  const { value: entries, error } = useLog(id);
  if (error) return <NonIdealState icon="error" title="The log cannot be read" description={error} />;
  if (entries?.length === 0) return <NonIdealState icon="console" description="The log begins when the run does." />;
  return (
    <div className="run-log" role="log">
      {entries?.map(({ id: key, at, level, message }) => (
        <div key={key} data-level={level}>
          <time dateTime={at} title={new Date(at).toLocaleString()}>
            {new Date(at).toLocaleTimeString(undefined, { hour12: false })}
          </time>
          <span>{relabel(message)}</span>
        </div>
      ))}
    </div>
  );
}
