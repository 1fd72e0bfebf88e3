/** V8 and JavaScriptCore have this limit. Elsewhere, setting it does nothing. */
declare const Error: ErrorConstructor & { stackTraceLimit: number };

/** Added to the default of ten, which the frames of AngularJS would use up. */
const EXTRA_FRAMES = 30;

export function captureOrigin(): string | undefined {
  Error.stackTraceLimit += EXTRA_FRAMES;
  const { stack } = new Error('The chain began here');
  Error.stackTraceLimit -= EXTRA_FRAMES;
  return stack;
}
