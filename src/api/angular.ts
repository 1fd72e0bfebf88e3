// What the builds with the interceptor add to that.
import './angular-core';
import type { Http, HttpSetUp, RequestOptions } from './http';

export type { ErrorClasses } from './angular-core';

declare module './rejections' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- the one way to add to an interface
  interface Provider extends HttpSetUp {}
}

declare module 'angular' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- the one way to add to an interface
  interface IQService extends Http {}

  interface IRequestShortcutConfig {
    /** Options of the qGuard interceptor for this call alone. */
    guard?: RequestOptions;
  }
}
