/** Added to the default of ten, which the frames of AngularJS would use up. */
const EXTRA_FRAMES = 30;

export function captureOrigin(): string {
  const engine = Error as unknown as { stackTraceLimit: number };
  engine.stackTraceLimit += EXTRA_FRAMES;
  const { stack } = new Error('The chain began here');
  engine.stackTraceLimit -= EXTRA_FRAMES;
  return stack!;
}
