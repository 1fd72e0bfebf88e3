import { createApp, outcomeOf, revokedProxy, throwing } from '../support/app';

describe('matchers, through catchIf', () => {
  class Special extends Error {}
  const cases = {
    'Error itself': [Error, new TypeError(), { message: 'lookalike' }],
    'an Error class': [Special, new Special(), new Error()],
    'a predicate': [(reason) => reason > 1, 2, 1],
    'a RegExp, against a string': [/^no/g, 'not now', { message: 'no' }],
    "a RegExp, against an error's message": [/^no/, new Error('no'), new Error('yes')],
    'a plain object': [{ status: 404 }, { status: 404, more: 1 }, { status: '404' }],
    'a plain object, against null': [{ status: 404 }, { status: 404 }, null],
    'a RegExp in a plain object': [{ url: /7$/g }, { url: '/users/7' }, { url: 7 }],
    'a primitive': [0, 0, false],
    undefined: [undefined, undefined, null],
    'an array': [['a', [Special]], new Special(), 'b'],
  };
  for (const [name, [matcher, match, other]] of Object.entries(cases)) {
    it(`matches by ${name}`, () => {
      const { $q, digest } = createApp();
      const outcomes = [match, match, other].map((reason) =>
        outcomeOf($q.reject(reason).catchIf(matcher, (each) => [each])),
      );
      digest();
      expect(outcomes).toEqual([{ value: [match] }, { value: [match] }, { reason: other }]);
    });
  }

  it('passes values on', () => {
    const { $q, digest } = createApp();
    const outcome = outcomeOf($q.when(1).catchIf(1, fail));
    digest();
    expect(outcome).toEqual({ value: 1 });
  });

  it('logs a predicate that throws, and keeps the reason', () => {
    const app = createApp();
    const outcome = outcomeOf(app.$q.reject('kept').catchIf(throwing('predicate'), fail));
    app.digest();
    expect([outcome, app.reasons()]).toEqual([{ reason: 'kept' }, ['predicate']]);
  });

  it('does not match a reason that throws when read', () => {
    const app = createApp({
      configure: (guard) => guard.ignore(Error, /x/, { a: 1 }, guard.presets.uiRouter),
    });
    app.$q.reject(revokedProxy());
    app.digest();
    expect(app.logged.map((error) => error.message)).toEqual(['Possibly unhandled rejection: [unreadable]']);
  });
});
