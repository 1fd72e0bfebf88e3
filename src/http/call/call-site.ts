/** V8, and the newer versions of other engines, can leave out the frames from a given function up. */
declare const Error: ErrorConstructor & {
  captureStackTrace?: (holder: object, boundary: object) => void;
  stackTraceLimit: number;
};

const ENGINE_LIMIT = 10;

/** Every call pays for these frames, and further ones are mostly those of the digest. */
const FRAME_LIMIT = 5;

/** The stack of the code that made a call. Engines build its text only when it is read. */
export interface CallSite {
  readonly stack?: string;
}

/** What is known of the code that made a call. A library that calls `$http` for the app may say it. */
export interface Caller {
  readonly site: CallSite;
  /** It writes on the reason that it gets. So it gets the response, and passes on the call's reason itself. */
  readonly needsResponse: boolean;
  /** For one that has put a time limit behind its `timeout` promise, where it looks like an abort. */
  readonly timeLeft?: () => number;
}

/** `boundary` is the function of ours that the app has called. */
export function captureCallSite(boundary: object): CallSite {
  if (!Error.captureStackTrace) return new Error();
  const site = {};
  // An app or an error tracker that has set a limit of its own gets that many.
  const isDefault = Error.stackTraceLimit === ENGINE_LIMIT;
  if (isDefault) Error.stackTraceLimit = FRAME_LIMIT;
  Error.captureStackTrace(site, boundary);
  if (isDefault) Error.stackTraceLimit = ENGINE_LIMIT;
  return site;
}
