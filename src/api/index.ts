import './angular';
import './thenables';
import type * as errors from './errors';
import type * as flow from './flow';
import type * as http from './http';
import type * as rejections from './rejections';

/** The name of the AngularJS module. */
declare const qGuard: 'qGuard';

// eslint-disable-next-line @typescript-eslint/no-namespace -- the one way to export types beside `export =`
declare namespace qGuard {
  type CancelledError = errors.CancelledError;
  type HttpError = errors.HttpError;
  type HttpErrorKind = errors.HttpErrorKind;
  type TimeoutError = errors.TimeoutError;
  type UnhandledRejectionError = errors.UnhandledRejectionError;

  type HandledLateEvent<Reason = unknown> = rejections.HandledLateEvent<Reason>;
  type Matcher = rejections.Matcher;
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- an app may add to an interface
  interface Provider extends rejections.Provider {}
  type UnhandledEvent<Reason = unknown> = rejections.UnhandledEvent<Reason>;

  type HeldCall = http.HeldCall;
  type HttpInterceptorOptions<Body = unknown> = http.HttpInterceptorOptions<Body>;
  type HttpRetryOptions = http.HttpRetryOptions;
  type RequestOptions = http.RequestOptions;

  type CancelSource = flow.CancelSource;
  type Lazy<Value> = flow.Lazy<Value>;
  type PollOptions<Value> = flow.PollOptions<Value>;
  type Queue = flow.Queue;
  type RetryOptions = flow.RetryOptions;
  type Run = flow.Run;
  type Settled<Value> = flow.Settled<Value>;
}

export = qGuard;
