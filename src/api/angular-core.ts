// What every build adds to AngularJS's types.
import type { IHttpResponse } from 'angular';
import type { Calls } from './calls';
import type { CancelledError, HttpError, HttpErrors, TimeoutError, UnhandledRejectionError } from './errors';
import type { Flow, PromiseFlow } from './flow';
import type { PromiseRejections, Rejections } from './rejections';

export interface ErrorClasses {
  readonly CancelledError: new (message?: string) => CancelledError;
  readonly HttpError: new (response: IHttpResponse<unknown>) => HttpError;
  readonly TimeoutError: new (message?: string) => TimeoutError;
  readonly UnhandledRejectionError: new (reason: unknown) => UnhandledRejectionError;
}

declare module 'angular' {
  interface IQService extends Calls, ErrorClasses, Flow, HttpErrors, Rejections {}

  interface IPromise<T> extends PromiseFlow<T>, PromiseRejections<T> {}

  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- must repeat the original's parameter
  interface IHttpResponse<T> {
    /** Set it to keep a failed call from being reported. */
    handled?: boolean;
  }
}
