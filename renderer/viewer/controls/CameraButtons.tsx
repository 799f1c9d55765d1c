import { Button, ButtonGroup } from '@blueprintjs/core';
import { type Camera, presetCamera } from '../camera/camera.ts';
import { wholeBox } from '../camera/flat-camera.ts';
import type { ViewProps } from '../layers/controls.ts';
import { axisNames } from '../space/box.ts';

function SpaceButtons({ change, home }: ViewProps & { home: Camera }) {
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
      <Button icon="cube" aria-label="Reset camera" title="Reset camera (R)" onClick={() => change({ camera: home })} />
    </>
  );
}

function FlatButtons({ change }: ViewProps) {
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

export function CameraButtons(props: ViewProps & { home: Camera }) {
  const { view, staging, change } = props;
  const [{ scene, revolved }, isFlat] = [staging.space, staging.plane !== undefined];
  const toggle = (text: string, title: string, on: boolean, onClick: () => void) => (
    <Button text={text} title={title} active={on} aria-pressed={on} onClick={onClick} />
  );
  return (
    <ButtonGroup className="viewer-camera" variant="minimal" size="small">
      {!staging.light &&
        scene.axisymmetric &&
        toggle('3D', 'Revolve the flow about its axis', revolved, () => change({ revolved: !view.revolved }))}
      {!staging.light &&
        !scene.axisymmetric &&
        !scene.planar &&
        !scene.unbounded &&
        toggle('2D', 'Show the slice flat, with axes', isFlat, () => change({ flat: !isFlat }))}
      {isFlat ? <FlatButtons {...props} /> : <SpaceButtons {...props} />}
    </ButtonGroup>
  );
}
