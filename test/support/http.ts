import { createApp, isSlim } from './app';

export const JSON_TYPE = { 'Content-Type': 'application/json' };

/** What an app with the slim build would write for the back end of these specs. */
function readBody(body) {
  const { message, code, errors } = Object(body?.error ?? body);
  return { message: typeof body === 'string' ? body : message, code, fieldErrors: errors };
}

/**
 * An app with our interceptor, between the factories in `before` and `after`. `toasts` lists what onUnhandled
 * got, `pending` what onPendingChange got, and `requests` what the server saw.
 */
export function createHttpApp(options = {}, { before = [], after = [], configure, ...rest } = {}) {
  const toasts = [];
  const pending = [];
  const requests = [];
  const recorders = {
    onUnhandled: (error) => toasts.push(error),
    onPendingChange: (count) => pending.push(count),
  };
  const ours = ['$q', ($q) => $q.httpInterceptor({ ...recorders, ...(isSlim && { readBody }), ...options })];

  const app = createApp({
    ...rest,
    configure(guard, providers) {
      providers.get('$httpProvider').interceptors.push(...before, ours, ...after);
      configure?.(guard, providers);
    },
  });

  /** Answers each request with the next status or [status, body, headers]. The last one repeats. */
  function serve(method, url, ...answers) {
    app.$httpBackend.when(method, url).respond((_, fullUrl, body, headers) => {
      requests.push({ method, url: fullUrl, body, headers });
      const answer = answers.length > 1 ? answers.shift() : answers[0];
      return [].concat(typeof answer === 'function' ? answer(headers) : answer);
    });
  }

  const flush = (count) => app.$httpBackend.flush(count);

  /** Answers requests and ends waits until there are none left. */
  function drain() {
    for (;;) {
      app.digest();
      if (app.$http.pendingRequests.length) flush();
      else if (app.timers().length) app.tick(Math.min(...app.timers()));
      else return;
    }
  }

  return Object.assign(app, { toasts, pending, requests, serve, flush, drain });
}

export const responseWith = (status, data, config = {}, headers = {}) => ({
  status,
  data,
  headers: (name) => headers[name] ?? null,
  config: { method: 'GET', url: '/things', ...config },
});
