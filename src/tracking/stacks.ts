// The stacks that `traceOrigins` takes.
import { type Callback, extend, isFunction, isObject } from '../support/values';

/** Not every engine has these. */
declare const Error: ErrorConstructor & {
  captureStackTrace?: (holder: object, boundary: object) => void;
  stackTraceLimit?: number;
};

/** Added to the default of ten, which the frames of AngularJS would use up. */
const EXTRA_FRAMES = 30;

let attachment: string | undefined;

export function captureOrigin(): string | undefined {
  return capture('The chain began here');
}

/** The stack of the app's code that is attaching a callback at this moment, if any is. */
export function currentAttachment(): string | undefined {
  return attachment;
}

/** For a callback that a library attaches later, on behalf of the app. */
export function asAttachment<Result>(stack: string | undefined, work: () => Result): Result {
  const outer = attachment;
  attachment = stack;
  try {
    return work();
  } finally {
    attachment = outer;
  }
}

/** For methods that attach callbacks. One may call another, and the outermost is the one that the app called. */
export function traceAttachments(owner: unknown, names: string[]): void {
  if (!isObject(owner)) return;
  names.forEach((name) => {
    const method = owner[name];
    if (!isFunction(method)) return;
    const traced: Callback = function (...args) {
      const stack = attachment ?? capture('The callback was attached here', traced);
      return asAttachment(stack, () => method.apply(this, args));
    };
    owner[name] = extend(traced, method);
  });
}

/** With a `boundary`, the stack begins at the code that called that function. */
function capture(heading: string, boundary?: object): string | undefined {
  const limit = Error.stackTraceLimit;
  if (limit) Error.stackTraceLimit = limit + EXTRA_FRAMES;
  // WebKit would not replace the stack of a real error.
  const holder: { message: string; stack?: string } = { message: heading };
  if (boundary) Error.captureStackTrace?.(holder, boundary);
  const stack = holder.stack ?? new Error(heading).stack;
  if (limit) Error.stackTraceLimit = limit;
  return stack;
}
