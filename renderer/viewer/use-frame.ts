import { useEffect, useEffectEvent, useState } from 'react';
import { LatestOnly, messageOf } from '../plots/latest-only.ts';
import { useReconnections } from '../plots/use-reconnections.ts';
import type { Frame, FrameRequest, FrameSource } from './frame-source.ts';
import { quantityKey } from './view-state.ts';

interface Outcome {
  source: FrameSource;
  key: string;
  frame?: Frame;
  error?: string;
}

export interface FrameState {
  /** The last frame that was read, which stays until the next arrives. Absent after a failure. */
  frame?: Frame;
  /** Whether that is the frame asked for. */
  current: boolean;
  error?: string;
  retry: () => void;
}

/** Reads the frame asked for, one at a time, skipping requests that a later one has overtaken. */
export function useFrame(source: FrameSource, request: FrameRequest | undefined): FrameState {
  const [queue] = useState(() => new LatestOnly());
  const [outcome, setOutcome] = useState<Outcome>();
  const [attempt, setAttempt] = useState(0);
  const reconnections = useReconnections();
  const parts = [request?.quantity, request?.tension].map((quantity) => quantity && quantityKey(quantity));
  const fields = [
    request?.velocity?.name,
    request?.stress?.name,
    request?.survey,
    request?.survey && request.frames.length,
  ];
  const key = [request?.index, request?.frames[request.index].time, ...parts, ...fields, attempt, reconnections].join(
    '|',
  );

  const submit = useEffectEvent(() => {
    if (!request) return;
    queue.submit(async () => {
      try {
        setOutcome({ source, key, frame: await source.read(request) });
      } catch (error) {
        setOutcome({ source, key, error: messageOf(error) });
      }
    });
  });
  useEffect(() => {
    submit();
    return () => queue.clear();
  }, [source, key, queue]);

  const usable = request && outcome?.source === source ? outcome : undefined;
  const current = usable?.key === key;
  return {
    frame: usable?.frame,
    current,
    error: current ? usable.error : undefined,
    retry: () => setAttempt(attempt + 1),
  };
}
