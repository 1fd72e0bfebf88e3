import fc from 'fast-check';
import { createHttpApp } from '../support/http';

describe('a secret that the server quotes', () => {
  /** `quote` gets the request as it has arrived. */
  function messageAfter(config, quote, app = createHttpApp()) {
    app.$httpBackend
      .expect('POST', /things/)
      .respond((_, url) => [400, { message: `Not ${quote(url)} here` }]);
    let error;
    app
      .$http({ method: 'POST', url: '/things', ...config })
      .catch((reason) => (error = app.$q.toHttpError(reason)));
    app.drain();
    return error.serverMessage;
  }
  const HIDDEN = 'Not [hidden] here';

  it('is hidden as AngularJS has sent it', () => {
    for (const password of ['P@ssw0rd#1', 'a:b$c,d;e f+g', "it's (50%) \u00e4\u{1f600}"])
      expect(messageAfter({ params: { password } }, (url) => url.split('=')[1])).toBe(HIDDEN);
  });

  it('is hidden whichever of its signs an encoder escapes', () => {
    const app = createHttpApp();
    const encoders = [
      (text) => text,
      (text) => String(new URLSearchParams({ a: text })).slice(2),
      (text) => encodeURI(text).replace(/%../g, (escape) => escape.toLowerCase()),
      (text) => encodeURIComponent(encodeURIComponent(text)),
      (text) => text.replace(/[&<>"']/g, (sign) => `&#x${sign.charCodeAt(0).toString(16)};`),
      (text) =>
        JSON.stringify(text)
          .slice(1, -1)
          .replace(/\//g, '\\/')
          .replace(/\u00e4/g, '\\u00e4'),
    ];
    const signs = fc.string({
      unit: fc.constantFrom(...'@:$,;+ %&<"\'\\/#=*[^\u00e4\u5bc6x2'),
      maxLength: 10,
    });
    const property = fc.property(signs, fc.constantFrom(...encoders), (middle, encode) => {
      const password = `abc${middle}123`;
      expect([HIDDEN, undefined]).toContain(
        messageAfter({ data: { password } }, () => encode(password), app),
      );
    });
    fc.assert(property, { seed: 20261224, numRuns: 200 });
  });

  it('is hidden with the escape of its last sign, and in any script', () => {
    for (const password of ['hunter2%', 'hunter2&', '\u043f\u0430\u0440\u043e\u043b\u044c'])
      for (const encode of [String, encodeURIComponent, (text) => text.replace('&', '&amp;')])
        expect(messageAfter({ data: { password } }, () => encode(password))).toBe(HIDDEN);
  });

  it('costs no pattern if it cannot be in the text', () => {
    const data = Array.from({ length: 500 }, (_, index) => ({
      password: String.fromCharCode(0x4e00 + index).repeat(8),
    }));
    const app = createHttpApp();
    spyOn(window, 'RegExp').and.callThrough();
    expect([messageAfter({ data }, () => 'a%20b', app), RegExp.calls.count() < 20]).toEqual([
      'Not a%20b here',
      true,
    ]);
  });

  const last = { password: 'hunter22' };
  const rows = (count, row) => Array.from({ length: count }, (_, index) => row(index));
  const nested = (depth) => rows(depth, () => 'user').reduce((inner, key) => ({ [key]: inner }), last);
  const REQUESTS = {
    'after empty values': [
      [...rows(1500, () => ({ password: null, mustChangePassword: false })), last],
      HIDDEN,
    ],
    'after many other secrets': [[...rows(300, (index) => ({ password: `other-${index}` })), last], HIDDEN],
    'after a long list': [[...rows(9000, (id) => ({ id })), last], HIDDEN],
    'at the end of a long text': [JSON.stringify({ photo: 'A'.repeat(300000), ...last }), HIDDEN],
    'deep in the body': [nested(20), HIDDEN],
    'among thousands of secrets': [
      [...rows(1500, (index) => ({ password: `other-${index}` })), last],
      HIDDEN,
    ],
    'among very many values': [[...rows(250000, () => 0), last], HIDDEN],
    'very deep in the body': [nested(60), HIDDEN],
    'thousands of levels deep': [nested(2000), HIDDEN],
    'with the whole message, too deep under a telling name': [{ session: nested(2000) }],
    'in a model within a model, which both leave it out': [
      { owner: { ...last, toJSON: () => 1 }, toJSON: () => 2 },
      HIDDEN,
    ],
    'deep in what a toJSON leaves out': [{ ...nested(20), toJSON: () => 1 }, HIDDEN],
    'in an object that stands under many names': [
      ((pair) => Object.fromEntries([...'abcdefghij', 'api'].map((name) => [name, pair])))({
        key: 'hunter22',
      }),
      HIDDEN,
    ],
    'in a class beside a toJSON that leaves it out': [
      { login: Object.assign(new (class {})(), last), toJSON: () => ({}) },
      HIDDEN,
    ],
    'in what a toJSON gives of itself': [
      {
        ...last,
        toJSON() {
          return { ...this };
        },
      },
      HIDDEN,
    ],
    'in an object that is among the old errors too': [{ errors: last, user: last }, HIDDEN],
    'in an object whose key is telling only under its second name': [
      ((pair) => ({ selected: pair, api: pair }))({ key: 'hunter22' }),
      HIDDEN,
    ],
    'beside a toJSON that leaves it out': [{ user: last, toJSON: () => ({}) }, HIDDEN],
    'in an object that stands under a harmless name too': [
      ((pair) => ({ a: pair, secret: pair }))(['hunter22']),
      HIDDEN,
    ],
  };
  for (const [name, [data, expected]] of Object.entries(REQUESTS))
    it(`is hidden ${name}`, () => expect(messageAfter({ data }, () => last.password)).toBe(expected));

  it('is hidden with the whole message if a form may have sent more than can be searched', () => {
    const data = { rows: [...rows(200000, () => 0), last], toJSON: () => 1 };
    const headers = { 'Content-Type': 'application/x-www-form-urlencoded' };
    expect(messageAfter({ data, headers }, () => last.password)).toBeUndefined();
  });

  it('is hidden with the whole message among thousands that would each need a pattern', () => {
    const data = rows(2000, (index) => ({
      password: `па ${[...index.toString(2)].map((bit) => 'ая'[bit]).join('')} роль`,
    }));
    expect(messageAfter({ data }, () => `+%20 ${data[7].password} ${data[1999].password}`)).toBeUndefined();
  });
});
