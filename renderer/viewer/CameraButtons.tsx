import { Button, ButtonGroup } from '@blueprintjs/core';
import { presetCamera } from './camera.ts';
import type { ControlProps } from './controls.ts';
import { wholeBox } from './flat/flat-camera.ts';
import { axisNames } from './scene-space.ts';

function SpaceButtons({ change }: ControlProps) {
  return (
    <>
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
    </>
  );
}

function FlatButtons({ change }: ControlProps) {
  const [whole, stretched] = ['Whole box, in true proportions', 'Whole box, stretched to fill the view'];
  return (
    <>
      <Button text="1:1" aria-label={whole} title={whole} onClick={() => change({ flatCamera: wholeBox })} />
      <Button
        icon="fullscreen"
        aria-label={stretched}
        title={stretched}
        onClick={() => change({ flatCamera: { ...wholeBox, stretched: true } })}
      />
      <Button
        icon="reset"
        aria-label="Reset view"
        title="Reset view (R)"
        onClick={() => change({ flatCamera: null })}
      />
    </>
  );
}

export function CameraButtons(props: ControlProps) {
  const { scene, display, change } = props;
  return (
    <ButtonGroup className="viewer-camera" variant="minimal" size="small">
      {display.mode === 'slice' && !scene.planar && (
        <Button
          text="2D"
          title="Show the slice flat, with axes"
          active={display.flat}
          aria-pressed={display.flat}
          onClick={() => change({ flatSlice: !display.flat })}
        />
      )}
      {display.flat ? <FlatButtons {...props} /> : <SpaceButtons {...props} />}
    </ButtonGroup>
  );
}
