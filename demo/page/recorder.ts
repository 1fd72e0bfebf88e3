import type { auto } from 'angular';
import type { Banner, Loader, Toast } from './types';

const MADE_UP_SECRET = /(made-up-\w+)/;

interface Request {
  method: string;
  url: string;
  outcome: number | string;
  hasFailed?: boolean;
}

interface Recorded {
  toasts: string[];
  banner?: string;
  pending: number;
  /** In parts, so that the page can mark a secret without treating any text as HTML. */
  log: { text: string; isSecret: boolean }[][];
  requests: Request[];
}

type Done = (status: number, data: unknown, headers: string, statusText: string, xhrStatus: string) => void;
type Backend = (
  method: string,
  url: string,
  body: unknown,
  done: Done,
  headers: object,
  ...rest: unknown[]
) => void;

/** A module that gives an app its toast, banner, loader and log, and the record of all that they and $http did. */
export function createRecorder() {
  const record: Recorded = { toasts: [], pending: 0, log: [], requests: [] };
  const toast: Toast = { show: (message) => record.toasts.push(message) };
  const banner: Banner = { show: (message) => (record.banner = message), hide: () => delete record.banner };
  const loader: Loader = { set: (count) => (record.pending = count) };

  function log(error: unknown): void {
    const parts = String(error).split(MADE_UP_SECRET);
    record.log.push(parts.map((text) => ({ text, isSecret: MADE_UP_SECRET.test(text) })));
  }

  function watchBackend($delegate: Backend): Backend {
    const visit = crypto.randomUUID();
    return (method, url, body, done, headers, ...rest) => {
      const request: Request = { method, url, outcome: '…' };
      record.requests.push(request);
      const finish: Done = (status, data, rawHeaders, statusText, xhrStatus) => {
        Object.assign(request, { outcome: status > 0 ? status : xhrStatus, hasFailed: status >= 400 });
        done(status, data, rawHeaders, statusText, xhrStatus);
      };
      $delegate(method, url, body, finish, { ...headers, 'X-Visit': visit }, ...rest);
    };
  }

  function recording($provide: auto.IProvideService): void {
    $provide.value('toast', toast);
    $provide.value('banner', banner);
    $provide.value('loader', loader);
    $provide.value('$exceptionHandler', log);
    $provide.decorator('$httpBackend', watchBackend);
  }

  return { record, recording };
}
