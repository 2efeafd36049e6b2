import { fail, ok, type Result } from '../../core/problem';
import type { Export } from '../../formats/export';
import { SVG_TYPE } from './formats';

/** The largest canvas that phones draw. */
const MOST_PIXELS = 4096 * 4096;
const LONGEST_SIDE = 16_384;

export const imageUrl = (svg: string) => `data:${SVG_TYPE},${encodeURIComponent(svg)}`;

/** At twice the size, to be sharp in print, where a canvas can hold that. */
export async function drawPng(svg: string): Promise<Result<Export>> {
  const image = Object.assign(new Image(), { src: imageUrl(svg) });
  await image.decode();
  const { width, height } = image;
  const scale = [2, 1].find(
    (each) => width * height * each ** 2 <= MOST_PIXELS && height * each <= LONGEST_SIDE,
  );
  if (!scale) {
    return fail({
      message: `The picture would be ${height} pixels high`,
      why: `A browser draws ${LONGEST_SIDE}.`,
      remedy: "Hide some of the scope's signals, or export an SVG.",
    });
  }
  const canvas = new OffscreenCanvas(width * scale, height * scale);
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  const bytes = new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
  return ok({ chunks: [bytes], note: `${canvas.width} × ${canvas.height} pixels.` });
}
