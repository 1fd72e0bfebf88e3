import { createApp, noop, outcomeOf } from '../support/app';

describe('cancellation', () => {
  let app, $q;
  beforeEach(() => ({ $q } = app = createApp()));

  it('leaves a chain early with no report, past a step that handles one kind of error', () => {
    const steps = [];
    const promise = $q
      .reject(new $q.TimeoutError())
      .catchIf($q.TimeoutError, () => $q.cancel('gave up'))
      .then(() => steps.push('skipped'))
      .catchIf(TypeError, () => steps.push('wrong kind'))
      .finally(() => steps.push('finally'));
    app.digest();
    const outcome = outcomeOf(promise);
    app.digest();
    expect([steps, app.logged, outcome.reason.message]).toEqual([['finally'], [], 'gave up']);
    expect(outcome.reason).toBeInstanceOf($q.CancelledError);
  });

  it('is told from other reasons', () => {
    const yes = [new $q.CancelledError(), 'canceled', AbortSignal.abort().reason];
    const no = [new $q.TimeoutError(), 'cancel', undefined, null, new Error('canceled'), { status: -1 }];
    expect([yes.every($q.isCancellation), no.some($q.isCancellation)]).toEqual([true, false]);
  });

  const sources = {
    scope() {
      const scope = app.$rootScope.$new();
      return {
        source: scope,
        fire: () => scope.$destroy(),
        listeners: () => scope.$$listenerCount.$destroy ?? 0,
      };
    },
    "isolate scope's parent"() {
      const parent = app.$rootScope.$new();
      const scope = parent.$new(true);
      return {
        source: scope,
        fire: () => parent.$destroy(),
        listeners: () => scope.$$listenerCount.$destroy ?? 0,
      };
    },
    AbortSignal() {
      const controller = new AbortController();
      const [added, removed] = ['add', 'remove'].map((verb) =>
        spyOn(controller.signal, `${verb}EventListener`).and.callThrough(),
      );
      return {
        source: controller.signal,
        fire: () => controller.abort(),
        listeners: () => added.calls.count() - removed.calls.count(),
      };
    },
    promise() {
      const { promise, resolve } = $q.defer();
      return { source: promise, fire: resolve };
    },
  };

  for (const [name, create] of Object.entries(sources)) {
    describe(`cancelOn a ${name}`, () => {
      it('cancels when it fires first, and drops a later failure', () => {
        const { source, fire } = create();
        const work = $q.defer();
        const outcome = outcomeOf(work.promise.cancelOn(source));
        fire();
        work.reject('too late');
        app.digest();
        expect([outcome, app.logged]).toEqual([{ reason: jasmine.any($q.CancelledError) }, []]);
      });

      it('cancels when it has fired already, and starts no task', () => {
        const { source, fire } = create();
        fire();
        const promises = [
          $q.when(1).cancelOn(source),
          $q.retry(fail, { cancelOn: source }),
          $q.poll(fail, { cancelOn: source, timeout: 9 }),
        ];
        const outcomes = promises.map(outcomeOf);
        app.digest();
        expect(outcomes).toEqual(Array(3).fill({ reason: jasmine.any($q.CancelledError) }));
      });

      it('follows the promise otherwise, and stops listening', () => {
        const { source, fire, listeners } = create();
        const before = listeners?.();
        const outcome = outcomeOf($q.when('value').cancelOn(source));
        if (listeners) expect(listeners()).toBe(before + 1);
        app.digest();
        if (listeners) expect(listeners()).toBe(before);
        fire();
        app.digest();
        expect(outcome).toEqual({ value: 'value' });
      });
    });
  }

  it("neither fires on a source that rejects, nor hides or doubles that source's failure", () => {
    const [caught, loose] = [$q.reject('caught'), $q.reject('loose')];
    caught.catch(noop);
    const outcomes = [caught, loose].map((source) => outcomeOf($q.delay(5, 'value').cancelOn(source)));
    app.tick(5);
    expect([outcomes, app.reasons()]).toEqual([[{ value: 'value' }, { value: 'value' }], ['loose']]);
  });

  it('subscribes once to a source whose own then uses that source', () => {
    const stop = $q.defer();
    const outcomes = [];
    const start = () => outcomes.push(outcomeOf($q.defer().promise.cancelOn(source)));
    const then = jasmine.createSpy().and.callFake((fire) => {
      if (then.calls.count() === 1) start();
      return stop.promise.then(fire);
    });
    const source = { then };
    start();
    stop.resolve();
    app.digest();
    expect(then).toHaveBeenCalledTimes(1);
    expect([outcomes, app.logged]).toEqual([Array(2).fill({ reason: jasmine.any($q.CancelledError) }), []]);
  });
});
