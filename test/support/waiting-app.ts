import { createHttpApp } from './http';

/** An app whose requests wait until the spec answers them, in any order. `sent` lists them all. */
export function createWaitingApp(options, { configure, ...settings } = {}) {
  const sent = [];
  function backend(method, url, body, done, headers, timeout) {
    const request = {
      method,
      url,
      body,
      headers,
      isAnswered: false,
      answer(status, data = '', header = '') {
        request.isAnswered = true;
        done(
          status,
          data,
          `Content-Type: application/json\n${header}`,
          '',
          status > 0 ? 'complete' : 'error',
        );
        app.digest();
      },
    };
    timeout?.then?.(() => {
      if (request.isAnswered) return;
      request.isAnswered = true;
      done(-1, null, '', '', 'abort');
    });
    sent.push(request);
    settings.onRequest?.(request);
  }
  const app = createHttpApp(options, {
    ...settings,
    configure(guard, providers) {
      providers.get('$provide').value('$httpBackend', backend);
      configure?.(guard, providers);
    },
  });
  return Object.assign(app, { sent, unanswered: () => sent.filter(({ isAnswered }) => !isAnswered) });
}
