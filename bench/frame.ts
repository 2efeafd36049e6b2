const FRAME_MS = 1000 / 60;

/** A frame, timed like the work beside it. */
export function spinFrame(): void {
  for (const end = performance.now() + FRAME_MS; performance.now() < end;);
}
