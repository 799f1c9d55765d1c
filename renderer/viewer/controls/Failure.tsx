import { Button, NonIdealState } from '@blueprintjs/core';
import { messageOf } from '../../plots/latest-only.ts';
import { GraphicsError } from '../painters/gl/stage.ts';

interface FailureProps {
  title: string;
  description: string;
  onRetry: () => void;
}

export function Failure({ title, description, onRetry }: FailureProps) {
  return (
    <div className="viewer-failure" role="alert">
      <NonIdealState
        icon="warning-sign"
        iconSize={32}
        title={title}
        description={description}
        action={<Button icon="refresh" text="Try again" onClick={onRetry} />}
      />
    </div>
  );
}

export function describeGraphicsFailure(error: unknown): Omit<FailureProps, 'onRetry'> {
  if (!(error instanceof GraphicsError)) return { title: 'The view could not be drawn', description: messageOf(error) };
  if (error.reason === 'lost') {
    return {
      title: 'The graphics card dropped this view',
      description: 'This happens when it runs out of memory or its driver restarts. The run is not affected.',
    };
  }
  return {
    title: 'The 3D view needs WebGL 2',
    description:
      'This window cannot provide it. Turn on hardware acceleration or update the graphics driver. ' +
      'Runs and plots work without it.',
  };
}
