import { Button } from '@blueprintjs/core';
import type { RunRecord } from '../../../engine/study/run-record.ts';
import { formatQuantity } from '../../../engine/display/numbers.ts';
import { Subscripted } from '../../plots/Subscripted.tsx';
import { Range } from './Range.tsx';

interface TimeBarProps {
  record: RunRecord;
  /** Undefined while there is no frame. */
  index: number | undefined;
  following: boolean;
  playing: boolean;
  onPlay: () => void;
  onSeek: (index: number) => void;
}

export function TimeBar({
  record: { frames, timeUnit, status, time: reached },
  index,
  following,
  playing,
  onPlay,
  onSeek,
}: TimeBarProps) {
  const last = Math.max(0, frames.length - 1);
  // A steady state is at no time.
  const time = index === undefined || reached === 0 ? '' : `t = ${formatQuantity(frames[index].time, timeUnit, 6)}`;
  return (
    <div className="viewer-bar viewer-time-bar">
      <Button
        data-testid="viewer-play"
        variant="minimal"
        size="small"
        icon={playing ? 'pause' : 'play'}
        aria-label={playing ? 'Pause' : 'Play'}
        title={playing ? 'Pause' : 'Play'}
        disabled={last === 0}
        onClick={onPlay}
      />
      <Range
        data-testid="viewer-frame"
        label="Frame"
        aria-valuetext={time}
        min={0}
        max={last}
        value={index ?? 0}
        disabled={last === 0}
        onChange={onSeek}
      />
      <span className="viewer-time" data-testid="viewer-time">
        <Subscripted text={time} />
      </span>
      <span className="viewer-count">{index === undefined ? 'No frames' : `${index + 1} / ${frames.length}`}</span>
      {status === 'running' && (
        <Button
          variant="minimal"
          size="small"
          text="Live"
          icon="record"
          intent={following ? 'success' : 'none'}
          aria-pressed={following}
          title={following ? 'Following the newest frame' : 'Follow the newest frame'}
          onClick={() => onSeek(last)}
        />
      )}
    </div>
  );
}
