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

async function startMovie({ width, height }: HTMLCanvasElement) {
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
  let count = 0;
  function add(image: HTMLCanvasElement): Promise<void> {
    pen.drawImage(image, 0, 0, width, height);
    return source.add(count++ / FRAMES_A_SECOND, 1 / FRAMES_A_SECOND);
  }
  return { output, add, extension: codec === 'avc' ? 'mp4' : 'webm' };
}

/** MP4 where this machine can encode H.264, and otherwise WebM. Every image is drawn at the size of the first. */
export async function encodeMovie(
  images: AsyncIterable<HTMLCanvasElement>,
): Promise<{ extension: string; content: ArrayBuffer }> {
  let movie: Awaited<ReturnType<typeof startMovie>> | undefined;
  try {
    for await (const image of images) {
      movie ??= await startMovie(image);
      await movie.add(image);
    }
  } catch (error) {
    await movie?.output.cancel();
    throw error;
  }
  if (!movie) throw new Error('No frame could be read, so there is no movie.');
  await movie.output.finalize();
  if (!movie.output.target.buffer) throw new Error('The movie could not be made.');
  return { extension: movie.extension, content: movie.output.target.buffer };
}
