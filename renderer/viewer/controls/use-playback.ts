import { useEffect, useEffectEvent, useRef, useState } from 'react';

const framePeriod = 1000 / 12;

interface Playback {
  index: number;
  count: number;
  /** Whether frame `index` is on screen. Play waits for that, so it slows down on a slow machine and skips nothing. */
  shown: boolean;
  failed: boolean;
  goTo: (index: number) => void;
}

/** Plays to the last frame and stops there. From the last frame it starts again, and from a damaged one it goes on. */
export function usePlayback({ index, count, shown, failed, goTo }: Playback) {
  const [playing, setPlaying] = useState(false);
  const lastStep = useRef(0);
  if (playing && (failed || index >= count - 1)) setPlaying(false);

  const step = useEffectEvent(() => {
    lastStep.current = performance.now();
    goTo(index + 1);
  });
  useEffect(() => {
    if (!playing || !shown) return undefined;
    const timer = window.setTimeout(() => step(), lastStep.current + framePeriod - performance.now());
    return () => window.clearTimeout(timer);
  }, [playing, shown, index]);

  const toggle = () => {
    if (!playing && index >= count - 1) goTo(0);
    else if (!playing && failed) goTo(index + 1);
    lastStep.current = performance.now();
    setPlaying(!playing);
  };
  return { playing, toggle, pause: () => setPlaying(false) };
}
