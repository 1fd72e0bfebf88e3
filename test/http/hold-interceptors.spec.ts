import { noop, outcomeOf } from '../support/app';
import { pass, watchIntervals } from '../support/time';
import { createWaitingApp } from '../support/waiting-app';

describe("hold, beside the app's own interceptors,", () => {
  let app, held, failures, intervals, isOnline;
  beforeEach(() => {
    isOnline = true;
    spyOn(Date, 'now').and.returnValue(0);
    spyOnProperty(navigator, 'onLine').and.callFake(() => isOnline);
  });

  function start(interceptors, options = {}) {
    [held, failures] = [[], []];
    app = createWaitingApp(
      {
        hold: true,
        onHoldChange: (calls) => (held = calls),
        onFailure: ({ url }) => failures.push(url),
        ...options,
      },
      {
        after: interceptors.map((interceptor) => () => interceptor),
        configure: (_, providers) => (intervals = watchIntervals(providers)),
      },
    );
  }
  function send(method, url = '/doc') {
    const promise = app.$http({ method, url });
    promise.then(noop);
    const outcome = outcomeOf(promise);
    app.digest();
    return outcome;
  }
  const answer = (...statuses) => statuses.forEach((status) => app.sent.at(-1).answer(status));

  const repeat = (response) => app.$http({ ...response.config, isRepeat: true });
  const isFirstOutage = ({ status, config }) => (status <= 0 || status === 503) && !config.isRepeat;
  const repeating = {
    responseError: (reason) => (isFirstOutage(reason) ? repeat(reason) : app.$q.reject(reason)),
  };
  const unwrapping = { responseError: (reason) => app.$q.reject(reason.config ? 'Failed' : reason) };
  const givingFirstFailure = (isRepeated) => ({
    responseError: (reason) =>
      isRepeated(reason) ? repeat(reason).catch(() => app.$q.reject(reason)) : app.$q.reject(reason),
  });
  const isFirst401 = ({ status, config }) => status === 401 && !config.isRepeat;

  for (const [name, interceptors, options] of [
    ['as it is', [repeating]],
    ['unwrapped', [unwrapping, repeating]],
    ['unwrapped, with shownIn', [unwrapping, repeating], { shownIn: '.error' }],
    ['mapped', [repeating], { mapError: ({ message }) => ({ message }) }],
    ['replaced by the first', [givingFirstFailure(isFirstOutage)]],
  ]) {
    describe(`when one repeats a write, and its failure comes out ${name},`, () => {
      beforeEach(() => start(interceptors, options));

      it('does not send it again once the user has discarded it', () => {
        const outcome = send('DELETE');
        answer(503, 503);
        held[0].discard();
        pass(app, 2000);
        expect([app.sent.length, held, 'reason' in outcome, app.toasts]).toEqual([2, [], true, []]);
      });

      it('does not send it again once the server has refused it', () => {
        const outcome = send('PUT');
        answer(503, 422);
        pass(app, 2000);
        expect([app.sent.length, held, 'reason' in outcome]).toEqual([2, [], true]);
      });
    });
  }

  it('neither renews nor retries for a call whose repeat the user has discarded', () => {
    for (const options of [
      { reauthenticate: fail },
      { retry: { retryIf: { status: 401 }, methods: ['POST'] } },
    ]) {
      start([givingFirstFailure(isFirst401)], options);
      send('POST');
      answer(401, -1);
      held[0].discard();
      pass(app, 5000);
      expect([app.sent.length, app.toasts]).toEqual([2, []]);
    }
  });

  it('lets one repeat a read', () => {
    start([repeating]);
    const outcome = send('GET');
    answer(503, 200);
    expect([outcome.value.status, held]).toEqual([200, []]);
  });

  it('holds a later attempt of a call that was once repeated', () => {
    start([givingFirstFailure(isFirst401)], { reauthenticate: noop });
    send('PUT');
    answer(401, 401, 401, 503);
    expect(held.length).toBe(1);
  });

  it('does not send a write again that was saved, although an interceptor throws at its answer', () => {
    start([{ response: ({ data }) => data.result.saved }, repeating]);
    send('PUT');
    answer(503, 200);
    pass(app, 2000);
    expect([app.sent.length, held]).toEqual([2, []]);
  });

  it('pauses an order that may have arrived, although it was repeated offline', () => {
    start([repeating]);
    send('POST');
    isOnline = false;
    answer(-1, -1);
    expect(held.map(({ state, mayHaveArrived }) => [state, mayHaveArrived])).toEqual([['paused', true]]);
  });

  for (const options of [{}, { shownIn: '.error' }]) {
    it(`holds no call that the user cancels in the app's dialog, with ${JSON.stringify(options)}`, () => {
      start([{ responseError: () => app.$timeout(() => app.$q.reject('cancel'), 100) }], options);
      const outcome = send('DELETE');
      answer(503);
      pass(app, 2000);
      expect([app.sent.length, outcome]).toEqual([1, { reason: 'cancel' }]);
    });
  }

  it('holds a call whose response an interceptor only delays', () => {
    start([{ responseError: (reason) => app.$timeout(() => app.$q.reject(reason), 100) }]);
    send('PUT');
    answer(503);
    pass(app, 100);
    expect(held.length).toBe(1);
  });

  it('does not send a write that one has kept, once a later one was discarded at the server', () => {
    let release;
    const keepFirst = (reason) =>
      release ? app.$q.reject(reason) : app.$q((_, reject) => (release = () => reject(reason)));
    start([{ responseError: keepFirst }]);
    const first = send('PUT');
    answer(503);
    send('PUT');
    answer(503);
    pass(app, 1000);
    held[0].discard();
    app.digest();
    release();
    app.digest();
    answer(200);
    pass(app, 2000);
    expect([app.sent.length, first.reason.status]).toEqual([3, 503]);
  });

  it('neither retries nor renews for a reason that is no response', () => {
    start([unwrapping], { retry: 1, reauthenticate: fail, reauthenticateIf: { status: 503 } });
    send('PUT');
    answer(503);
    expect([held.length, app.timers()]).toEqual([1, []]);
  });

  for (const [how, end, toasts, options] of [
    ['discarded', () => held[0].discard(), []],
    ['stopped, with mapError,', () => app.$q.stopResending(), ['/doc'], { mapError: () => ({}) }],
    ['stopped', () => app.$q.stopResending(), ['/doc']],
  ]) {
    it(`tells of a write that is ${how} after its token could not be fetched`, () => {
      const silent = { guard: { silent: true } };
      const needsToken = ({ url }) => held.length && url !== '/token';
      const request = (config) =>
        needsToken(config) ? app.$http.get('/token', silent).then(() => config) : config;
      start([{ request }], { shownIn: '.error', ...options });
      send('PUT');
      answer(-1);
      pass(app, 1000);
      answer(-1);
      end();
      pass(app, 1000);
      expect([failures, app.toasts.map(({ url }) => url)]).toEqual([['/doc'], toasts]);
    });
  }

  const keeping401 = {
    responseError: (reason) => (reason.status === 401 ? app.$q.defer().promise : app.$q.reject(reason)),
  };
  for (const [when, end] of [
    ['the app is destroyed', () => app.$rootScope.$broadcast('$destroy')],
    ['resending is stopped', () => app.$q.stopResending()],
  ]) {
    it(`leaves no timer for a 401 that one keeps, once ${when}`, () => {
      start([keeping401]);
      send('PUT');
      answer(-1);
      pass(app, 1000);
      answer(401);
      const before = intervals.size;
      end();
      app.digest();
      expect([before, intervals.size]).toEqual([1, 0]);
    });

    it(`starts no timer for such a 401 that comes after ${when}`, () => {
      start([keeping401]);
      send('PUT');
      answer(-1);
      pass(app, 1000);
      end();
      app.digest();
      answer(401);
      expect(intervals.size).toBe(0);
    });
  }
});
