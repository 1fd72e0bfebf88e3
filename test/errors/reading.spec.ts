// What holds for the slim build as well. test/bodies has the built-in reading.
import { allTextOf, isSlim } from '../support/app';
import { createHttpApp } from '../support/http';

describe(`the ${isSlim ? 'slim' : 'full'} build`, () => {
  function errorFor(readBody, body) {
    const app = createHttpApp({ readBody });
    app.serve('POST', /login/, [403, body]);
    app.$http.post(
      '/login?key=SECRET-1',
      { password: 'SECRET-2' },
      { headers: { Authorization: 'Bearer SECRET-3' } },
    );
    app.drain();
    return app.toasts[0];
  }

  it(`${isSlim ? 'gives the sentence for the status' : 'reads a body'} without readBody`, () => {
    const { message, code, fieldErrors } = errorFor(undefined, {
      message: 'Locked',
      code: 7,
      errors: { name: ['Bad'] },
    });
    expect([message, code, fieldErrors]).toEqual(
      isSlim ? ['You are not allowed to do this.', undefined, {}] : ['Locked', '7', { name: ['Bad'] }],
    );
  });

  it('gives readBody the decoded body, and hides the secrets in what it returns', () => {
    const text = 'No SECRET-2 or SECRET-3 at /login?key=SECRET-1';
    const error = errorFor(
      ({ fehler }) => ({ message: fehler, fieldErrors: { password: fehler } }),
      `\ufeff${JSON.stringify({ fehler: text })}`,
    );
    const hidden = 'No [hidden] or [hidden] at /login';
    expect([error.message, error.fieldErrors]).toEqual([hidden, { password: [hidden] }]);
    expect(allTextOf(error)).not.toContain('SECRET');
  });
});
