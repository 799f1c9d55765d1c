import { Button, ButtonGroup } from '@blueprintjs/core';
import { presetCamera } from './camera.ts';
import { axisNames } from './scene-space.ts';
import type { ChangeView } from './view-state.ts';

export function CameraButtons({ change }: { change: ChangeView }) {
  return (
    <ButtonGroup className="viewer-camera" variant="minimal" size="small">
      {axisNames.map((axis) => (
        <Button
          key={axis}
          text={axis}
          aria-label={`Look along ${axis}`}
          title={`Look along ${axis} (${axis.toUpperCase()})`}
          onClick={() => change({ camera: presetCamera(axis) })}
        />
      ))}
      <Button
        icon="cube"
        aria-label="Reset camera"
        title="Reset camera (R)"
        onClick={() => change({ camera: presetCamera('oblique') })}
      />
    </ButtonGroup>
  );
}
