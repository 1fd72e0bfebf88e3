/** Not every engine has this limit. */
declare const Error: ErrorConstructor & { stackTraceLimit?: number };

/** Added to the default of ten, which the frames of AngularJS would use up. */
const EXTRA_FRAMES = 30;

const HEADING = 'The chain began here';

export function captureOrigin(): string | undefined {
  const limit = Error.stackTraceLimit;
  if (limit) Error.stackTraceLimit = limit + EXTRA_FRAMES;
  const { stack } = new Error(HEADING);
  if (limit) Error.stackTraceLimit = limit;
  return stack;
}

/** The same stack, for the promise that attaching a callback has made. */
export function asAttachment(stack: string | undefined): string | undefined {
  return stack?.replace(HEADING, 'The callback was attached here');
}
