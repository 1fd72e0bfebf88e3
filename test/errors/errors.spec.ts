import { allTextOf, createApp, revokedProxy, throwing } from '../support/app';
import { responseWith } from '../support/http';

describe('error classes', () => {
  for (const name of ['CancelledError', 'HttpError', 'TimeoutError', 'UnhandledRejectionError']) {
    it(`${name} is a real Error, and can be extended`, () => {
      const { $q } = createApp();
      const argument = name === 'HttpError' ? responseWith(500) : 'why';
      const error = new $q[name](argument);
      expect(error).toBeInstanceOf($q[name]);
      expect(error).toBeInstanceOf(Error);
      expect(Object.prototype.toString.call(error)).toBe('[object Error]');
      expect(error.name).toBe(name);
      const [heading, frame] = error.stack.split('\n');
      // V8 writes "at name (file:1:2)", and the other engines "name@file:1:2".
      expect([heading, frame]).toEqual([String(error), jasmine.stringMatching(/^( {4}at |\S*@).*:\d+:\d+/)]);
      expect(Object.keys(error)).not.toContain('stack');

      class Special extends $q[name] {}
      expect(new Special(argument)).toBeInstanceOf(Special);
    });
  }
});

describe('the logged error for a reason that is no Error', () => {
  function errorFor(reason) {
    const app = createApp();
    app.$q.reject(reason);
    app.digest();
    expect(app.logged.length).toBe(1);
    return app.logged[0];
  }
  const sketchOf = (reason) => errorFor(reason).message.replace(/^Possibly unhandled rejection: /, '');

  it('holds the untouched reason, out of sight of JSON', () => {
    const reason = { code: 7, list: [1, 'two', null] };
    const error = errorFor(reason);
    expect(error.message).toBe('Possibly unhandled rejection: {"code":7,"list":[1,"two",null]}');
    expect(error.reason).toBe(reason);
    expect(JSON.stringify(error)).toBe('{}');
    expect(Object.isExtensible(reason)).toBeTrue();
    expect(Reflect.ownKeys(reason)).toEqual(['code', 'list']);
  });

  it('shows primitives and nested errors', () => {
    const reasons = [undefined, null, '', 'text', NaN, 10n, Symbol('s'), { cause: new RangeError('far') }];
    expect(reasons.map(sketchOf)).toEqual([
      'undefined',
      'null',
      '',
      'text',
      'NaN',
      '10',
      'Symbol(s)',
      '{"cause":RangeError: far}',
    ]);
  });

  const cycle = {};
  cycle.self = cycle;
  const hostile = {
    'a cycle': cycle,
    'a getter that throws': Object.defineProperty({}, 'status', {
      get: throwing('getter'),
      enumerable: true,
    }),
    'toJSON and toString that throw': { toJSON: throwing(1), toString: throwing(2) },
    'no prototype': Object.create(null),
    'a revoked proxy': revokedProxy(),
    'a proxy whose traps throw': new Proxy({}, new Proxy({}, { get: () => throwing('trap') })),
    'a huge string': 'x'.repeat(5e6),
    'a huge array': new Array(2 ** 32 - 1),
    'a huge key': { ['k'.repeat(1e6)]: 1 },
    'the window': window,
  };
  for (const [name, reason] of Object.entries(hostile)) {
    it(`survives ${name}`, () => {
      const error = errorFor(reason);
      expect(error.message).toMatch(/^Possibly unhandled rejection: ./);
      expect(error.message.length).toBeLessThanOrEqual(500);
      expect(error.reason === reason).toBeTrue();
    });
  }

  it('visits no more of a large value than fills the message', () => {
    const visited = new Set();
    const item = (index) =>
      new Proxy({ index }, { ownKeys: (target) => visited.add(index) && Reflect.ownKeys(target) });
    errorFor(Array.from({ length: 20000 }, (_, index) => item(index)));
    expect(visited.size).toBeLessThan(50);
  });

  it('never cuts a character in half', () => {
    for (const prefix of ['', 'x'])
      expect(errorFor(prefix + '😀'.repeat(400)).message.isWellFormed()).toBeTrue();
  });

  const config = {
    method: 'POST',
    url: 'https://user:SECRET@host/login?key=SECRET#SECRET',
    headers: { 'X-Custom': 'SECRET' },
    params: { q: 'SECRET' },
    data: { pin: 'SECRET' },
  };
  const leaky = {
    'a nested response': { step: 1, causes: [responseWith(500, '', config)] },
    'a response without its functions': { cause: JSON.parse(JSON.stringify(responseWith(500, '', config))) },
    'a request config': config,
    'loose headers': { headers: config.headers },
    'a property named like a credential': { password: 'SECRET', accessToken: 'SECRET', api_key: 'SECRET' },
    'a URL in a text': `Could not load ${config.url} or /other?SECRET or page?x=SECRET`,
    'a URL in a nested error': { cause: new Error(config.url) },
  };
  for (const [name, reason] of Object.entries(leaky)) {
    it(`keeps the secrets of ${name}`, () => expect(allTextOf(errorFor(reason))).not.toContain('SECRET'));
  }

  it('still names a nested response, and leaves questions alone', () => {
    expect(sketchOf({ cause: responseWith(500, '', config) })).toBe(
      '{"cause":[POST https://host/login 500]}',
    );
    expect(sketchOf('Is it and/or? Who knows?')).toBe('Is it and/or? Who knows?');
  });
});
