import { noop, outcomeOf } from './app';
import { statusOf } from './page';
import { pass, watchIntervals } from './time';
import { createWaitingApp } from './waiting-app';

/** An app with `hold` that has run for a while, and a user. `Date.now` stands still, and the browser is online. */
export function createHoldingApp(options = {}, settings = {}) {
  if (!jasmine.isSpy(Date.now)) spyOn(Date, 'now').and.returnValue(0);
  const onLine =
    Object.getOwnPropertyDescriptor(navigator, 'onLine')?.get ?? spyOnProperty(navigator, 'onLine');
  onLine.and.returnValue(true);

  const record = { held: [], failures: [], renewals: [] };
  let intervals;
  const app = createWaitingApp(
    {
      hold: true,
      onHoldChange: (calls) => (app.held = calls),
      onFailure: ({ url }) => record.failures.push(url),
      reauthenticate: () => (record.renewals.push(app.$q.defer()), record.renewals.at(-1).promise),
      ...options,
    },
    { ...settings, configure: (_, providers) => (intervals = watchIntervals(providers)) },
  );

  /** `call` is a method, a URL and perhaps a body. Nobody catches it, so its failure is told. */
  function send(call, config = {}) {
    const [method, url, data] = call.split(' ');
    const count = app.sent.length;
    const promise = app.$http({ method, url, data, ...config });
    promise.then(noop);
    const outcome = outcomeOf(promise);
    app.digest();
    return Object.assign(app.sent[count] ?? {}, { outcome });
  }
  const click = () => document.body.click();
  const drop = (call, config) => [send(call, config)].map((request) => (request.answer?.(-1), request))[0];

  Object.assign(app, record, {
    send,
    click,
    drop,
    /** After a click. */
    ask: (call, config) => (click(), drop(call, config)),
    answer: (...statuses) => statuses.forEach((status) => app.sent.at(-1).answer(status)),
    answerAll(status = 200) {
      while (app.unanswered().length) app.unanswered()[0].answer(status);
    },
    pass: (milliseconds, step) => pass(app, milliseconds, step),
    renew: () => (record.renewals.at(-1).resolve(), app.digest()),
    decide: (index, word) => (app.held[index][word](), app.digest()),
    goTo: (url) => (app.$injector.get('$location').url(url), app.digest()),
    setOnline(isOnline) {
      onLine.and.returnValue(isOnline);
      dispatchEvent(new Event(isOnline ? 'online' : 'offline'));
      app.digest();
    },
    /** The body or else the URL of each request, from the one with this index. */
    requests: (from = 0) =>
      app.sent
        .slice(from)
        .map(({ url, body }) => body ?? url)
        .join(' '),
    reasons: () => app.held.map(({ state, reason }) => reason ?? state),
    told: () => app.toasts.map((error) => `${error.url} ${statusOf(error)}`),
    intervals: () => intervals.size,
  });
  app.$injector.get('$http');
  app.pass(1100);
  return app;
}
