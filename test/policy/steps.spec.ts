import { createApp, isBefore16, noop, outcomeOf, throwing } from '../support/app';

describe('the four steps', () => {
  let app, $q, heard;
  const start = (options) => {
    ({ $q } = app = createApp(options));
    heard = [];
    $q.onUnhandled((event) => heard.push(event.reason));
  };
  beforeEach(() => start());

  describe('step 1', () => {
    it('drops cancellations', () => {
      const timer = app.$timeout(noop, 10);
      const $interval = app.$injector.get('$interval');
      const interval = $interval(noop, 10);
      [timer, interval, $q.cancel(), $q.reject(AbortSignal.abort().reason)].forEach((each) =>
        each.then(noop).ifUnhandled(fail),
      );
      app.$timeout.cancel(timer);
      $interval.cancel(interval);
      app.digest();
      expect([heard, app.logged]).toEqual([[], []]);
    });

    it('drops what is ignored, even if another predicate throws', () => {
      const bug = new Error('predicate');
      start({ configure: (guard) => guard.ignore(throwing(bug), 'one').ignore({ status: 2 }) });
      ['one', { status: 2 }, 'three'].forEach((reason) => $q.reject(reason));
      app.digest();
      expect(heard).toEqual(['three']);
      expect(app.logged).toContain(bug);
    });

    it('drops what is marked handled, without changing it', () => {
      const reason = Object.freeze({});
      const outcome = outcomeOf($q.reject(reason).catch((each) => $q.reject($q.markHandled(each))));
      $q.reject(reason);
      app.digest();
      expect(outcome.reason).toBe(reason);
      expect(heard).toEqual([]);
    });

    it('cannot mark a primitive, and takes handled: true only from a response', () => {
      $q.reject($q.markHandled('text'));
      $q.reject({ handled: true });
      app.digest();
      expect(heard).toEqual(['text', { handled: true }]);
    });
  });

  describe('step 2', () => {
    let ran;
    const handler = (name) => () => void ran.push(name);
    beforeEach(() => (ran = []));

    it('leaves the promise as it is, and does not run if the caller catches', () => {
      const promise = $q.reject('reason');
      expect(promise.ifUnhandled(handler('default'))).toBe(promise);
      expect(promise.optionalCatch()).toBe(promise);
      const outcome = outcomeOf(promise.ifUnhandled(handler('default')));
      app.digest();
      expect([outcome, ran]).toEqual([{ reason: 'reason' }, []]);
    });

    it('runs only the nearest handler', () => {
      $q.reject().ifUnhandled(handler('far')).then(noop).ifUnhandled(handler('near')).then(noop);
      $q.reject().ifUnhandled(handler('service')).ifUnhandled(handler('caller'));
      app.digest();
      expect([ran.sort(), heard]).toEqual([['caller', 'near'], []]);
    });

    it('finds a handler on either side of a promise', () => {
      $q.reject('a').catch((reason) => $q.reject(reason).ifUnhandled(handler('returned')));
      const root = $q.reject('b').ifUnhandled(handler('root'));
      root
        .then(noop)
        .ifUnhandled(handler('parent'))
        .catch(() => root.then(noop));
      app.digest();
      expect(ran.sort()).toEqual(['parent', 'returned']);
    });

    it('finds a handler whichever branch it is on, and one set after the failure passed', () => {
      const source = $q.reject();
      source.then(noop);
      const branch = source.then(noop);
      branch.then(noop).then(noop, () => branch.ifUnhandled(handler('late')) && $q.reject());
      app.digest();
      expect([ran, heard]).toEqual([['late'], []]);
    });

    it('finds a handler at any place in a long chain, also from a later digest', () => {
      for (let place = 0; place < 40; place++) {
        const chain = [$q.reject()];
        while (chain.length < 40) chain.push(chain.at(-1).then(noop));
        chain[place].ifUnhandled(handler(place));
        chain.at(-1).catch(noop);
        app.digest();
        chain.at(-1).then(noop);
        app.digest();
      }
      expect([ran, heard]).toEqual([[...Array(40).keys()], []]);
    });

    it('passes what a handler throws to step 3, and not to a farther handler', () => {
      $q.reject('first').ifUnhandled(handler('far')).then(noop).ifUnhandled(throwing('second'));
      app.digest();
      expect([ran, heard, app.reasons()]).toEqual([[], ['second'], ['second']]);
    });

    it('takes return $q.reject(reason) as a rethrow', () => {
      $q.reject('reason').ifUnhandled($q.reject);
      app.digest();
      expect([heard, app.$log.error.logs]).toEqual([['reason'], []]);
    });

    it('makes only its own branch and its own failure optional', () => {
      const source = $q.reject('shared');
      source.then(noop).optionalCatch();
      source.then(noop);
      $q.reject('optional').optionalCatch().then(noop);
      $q.when().optionalCatch().then(throwing('bug'));
      app.digest();
      expect(heard.sort()).toEqual(['bug', 'shared']);
    });
  });

  describe('step 3', () => {
    it('tells every listener, and logs nothing if one prevents it', () => {
      const events = [];
      $q.onUnhandled((event) => event.preventDefault());
      $q.onUnhandled((event) => events.push(event));
      const promise = $q.reject('reason');
      app.digest();
      expect(events).toEqual([
        {
          reason: 'reason',
          error: jasmine.any($q.UnhandledRejectionError),
          promise,
          caughtElsewhere: false,
          origin: undefined,
          preventDefault: jasmine.any(Function),
        },
      ]);
      expect(app.logged).toEqual([]);
    });

    it('filters by matcher, and stops when removed', () => {
      const listener = jasmine.createSpy();
      const remove = $q.onUnhandled(undefined, listener);
      $q.reject('other');
      $q.reject();
      app.digest();
      remove();
      remove();
      $q.reject();
      app.digest();
      expect(listener).toHaveBeenCalledTimes(1);
      expect(heard.length).toBe(3);
    });

    it('lets a listener remove and add listeners', () => {
      const calls = [];
      const removeFirst = $q.onUnhandled(() => {
        removeFirst();
        removeSecond();
        $q.onUnhandled((event) => calls.push(`added ${event.reason}`));
      });
      const removeSecond = $q.onUnhandled(() => calls.push('removed'));
      $q.reject(1);
      $q.reject(2);
      app.digest();
      expect(calls).toEqual(['added 2']);
    });

    it('logs a listener that throws, and goes on', () => {
      const last = jasmine.createSpy();
      $q.onUnhandled(throwing('listener'));
      $q.onUnhandled(last);
      $q.reject(1);
      $q.reject(2);
      app.digest();
      expect(app.reasons()).toEqual(['listener', 1, 'listener', 2]);
      expect(last).toHaveBeenCalledTimes(2);
    });
  });

  describe('step 4', () => {
    it('logs an Error itself, with the usual cause', () => {
      const error = new Error('mine');
      $q.reject(error);
      app.digest();
      expect(app.logged[0]).toBe(error);
      expect(app.causes).toEqual(['Possibly unhandled rejection']);
    });

    it('is switched off by logUnhandled(false), but steps 2 and 3 are not', () => {
      start({ configure: (guard) => guard.logUnhandled(false) });
      const handler = jasmine.createSpy();
      $q.reject(1);
      $q.reject(2).ifUnhandled(handler);
      app.digest();
      expect([heard, app.logged, handler.calls.count()]).toEqual([[1], [], 1]);
    });

    it('follows errorOnUnhandledRejections where it exists', () => {
      start({
        configure: (guard, providers) => providers.get('$qProvider').errorOnUnhandledRejections?.(false),
      });
      $q.reject(1);
      app.digest();
      expect(app.reasons()).toEqual(isBefore16 ? [1] : []);
    });

    it("fails a user's spec with the real error under ngMock, after all reports", () => {
      const $injector = angular.injector(['ng', 'ngMock', 'qGuard'], true);
      const errors = [new Error('first'), new Error('second')];
      errors.forEach((error) => $injector.get('$q').reject(error));
      const digest = () => $injector.get('$rootScope').$digest();
      $injector.get('$q').onUnhandled((event) => heard.push(event.error));
      expect(digest).toThrow(errors[0]);
      expect(heard).toEqual(errors);
      expect(digest).not.toThrow();
    });
  });

  it('shows scope changes on the page', () => {
    const element = app.$injector.get('$compile')('<p>{{ message }}</p>')(app.$rootScope);
    $q.reject('shown').ifUnhandled((reason) => (app.$rootScope.message = reason));
    app.$rootScope.$new().$digest();
    expect(element.text()).toBe('shown');
  });

  it('ends even if a watcher rejects in every digest', () => {
    app.$rootScope.$watch(() => void $q.reject('again'));
    app.digest();
    expect(heard.length).toBeGreaterThan(0);
    expect(heard.length).toBeLessThan(20);
  });

  describe('$q.onHandledLate', () => {
    it('hears once of a reported loose end that gets a subscriber', () => {
      const events = [];
      const remove = $q.onHandledLate((event) => events.push(event));
      const [late, unheard, inTime, dropped] = [$q.reject(1), $q.reject(2), $q.reject(3), $q.cancel()];
      inTime.catch(noop);
      app.digest();
      for (const promise of [late, late, inTime, dropped]) {
        promise.catch(noop);
        app.digest();
      }
      remove();
      unheard.catch(noop);
      app.digest();
      expect(events).toEqual([{ reason: 1, promise: late }]);
    });
  });
});
