import { createApp, outcomeOf, throwing } from '../support/app';

describe('$q.fcall', () => {
  let app, $q;
  beforeEach(() => ({ $q } = app = createApp()));

  function echo(...args) {
    return [this, ...args];
  }
  const object = { echo };
  const callable = Object.assign(() => 'not this one', { echo });

  const signatures = {
    '(fn)': [[echo], [undefined]],
    '(fn, args)': [
      [echo, [1, 2]],
      [undefined, 1, 2],
    ],
    '(fn, array-like)': [
      [echo, { 0: 'a', length: 1 }],
      [undefined, 'a'],
    ],
    '(context, fn)': [[object, echo], [object]],
    '(context, fn, args)': [
      [object, echo, [1]],
      [object, 1],
    ],
    '(null, fn, args)': [
      [null, echo, [1]],
      [null, 1],
    ],
    '(context, name)': [[object, 'echo'], [object]],
    '(context, name, args)': [
      [object, 'echo', [1]],
      [object, 1],
    ],
    '(function as context, fn)': [[callable, echo], [callable]],
    '(function as context, name, args)': [
      [callable, 'echo', [1]],
      [callable, 1],
    ],
  };
  for (const [signature, [args, expected]] of Object.entries(signatures)) {
    it(`calls as ${signature}`, () => {
      const outcome = outcomeOf($q.fcall(...args));
      app.digest();
      expect(outcome).toEqual({ value: expected });
    });
  }

  it('calls now, and adopts a returned promise', () => {
    const task = jasmine.createSpy().and.returnValue($q.when('later'));
    const outcome = outcomeOf($q.fcall(task));
    expect(task).toHaveBeenCalledTimes(1);
    app.digest();
    expect(outcome).toEqual({ value: 'later' });
  });

  it('rejects with what was thrown, and reports it only if nobody catches it', () => {
    const outcome = outcomeOf($q.fcall(throwing('caught')));
    $q.fcall(throwing('loose'));
    app.digest();
    expect(outcome).toEqual({ reason: 'caught' });
    expect(app.reasons()).toEqual(['loose']);
  });

  const misuses = {
    'no arguments': [[], /callback of \$q.fcall to be a function, got undefined/],
    'a missing method': [[object, 'missing'], /method "missing"/],
    'a method of null': [[null, 'echo'], /method "echo"/],
    'args that are no list': [[echo, 5], /args .* array or array-like, got 5/],
    'a string as args': [[object, echo, 'ab'], /args .* got "ab"/],
    'spread arguments': [[echo, 1, 2], /callback/],
  };
  for (const [misuse, [args, message]] of Object.entries(misuses)) {
    it(`rejects ${misuse} with a TypeError`, () => {
      const outcome = outcomeOf($q.fcall(...args));
      app.digest();
      expect(outcome.reason).toBeInstanceOf(TypeError);
      expect(outcome.reason.message).toMatch(/^\[qGuard:badcall\]/);
      expect(outcome.reason.message).toMatch(message);
    });
  }

  it('does not throw even when $exceptionHandler does', () => {
    app = createApp({ configure: (guard) => guard.logThrown('always'), onException: throwing('handler') });
    const outcomes = [app.$q.fcall(throwing(1)), app.$q.try(throwing(2))].map(outcomeOf);
    app.digest();
    expect(outcomes).toEqual([{ reason: 1 }, { reason: 2 }]);
  });
});

describe('$q.try', () => {
  it('spreads its arguments, and rejects on a throw or on misuse', () => {
    const { $q, digest } = createApp();
    const outcomes = [$q.try(Math.max, 1, 3), $q.try(throwing('no')), $q.try('task')].map(outcomeOf);
    digest();
    expect(outcomes).toEqual([{ value: 3 }, { reason: 'no' }, { reason: jasmine.any(TypeError) }]);
  });
});
