/** V8, and the newer versions of other engines, can leave out the frames from a given function up. */
declare const Error: ErrorConstructor & { captureStackTrace?: (holder: object, boundary: object) => void };

/** The stack of the code that made a call. Engines build its text only when it is read. */
export interface CallSite {
  readonly stack?: string;
}

/** `boundary` is the function of ours that the app has called. */
export function captureCallSite(boundary: object): CallSite {
  if (!Error.captureStackTrace) return new Error();
  const site = {};
  Error.captureStackTrace(site, boundary);
  return site;
}
