import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  QUALITY_VERY_HIGH,
  WebMOutputFormat,
} from 'mediabunny';
import { blankCanvas } from './images.ts';

const FRAMES_A_SECOND = 12;

/** MP4 where this machine can encode H.264, and otherwise WebM. Every frame is drawn at the size of the first. */
export async function encodeMovie(
  count: number,
  frameAt: (index: number) => Promise<HTMLCanvasElement>,
): Promise<{ extension: string; content: ArrayBuffer }> {
  const first = await frameAt(0);
  const { width, height } = first;
  const codec = await getFirstEncodableVideoCodec(['avc', 'vp9', 'vp8'], { width, height });
  if (!codec) throw new Error('This browser cannot encode video. Use the desktop app, or export the VTK series.');
  const output = new Output({
    format: codec === 'avc' ? new Mp4OutputFormat() : new WebMOutputFormat(),
    target: new BufferTarget(),
  });
  const pen = blankCanvas(width, height);
  const source = new CanvasSource(pen.canvas, { codec, bitrate: QUALITY_VERY_HIGH });
  output.addVideoTrack(source, { frameRate: FRAMES_A_SECOND });
  await output.start();
  try {
    for (let index = 0; index < count; index++) {
      pen.drawImage(index === 0 ? first : await frameAt(index), 0, 0, width, height);
      await source.add(index / FRAMES_A_SECOND, 1 / FRAMES_A_SECOND);
    }
  } catch (error) {
    await output.cancel();
    throw error;
  }
  await output.finalize();
  if (!output.target.buffer) throw new Error('The movie could not be made.');
  return { extension: codec === 'avc' ? 'mp4' : 'webm', content: output.target.buffer };
}
