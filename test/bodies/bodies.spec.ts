import { allTextOf, createApp, noop, outcomeOf, revokedProxy } from '../support/app';
import { createHttpApp, responseWith } from '../support/http';
import samples from './error-bodies.json';

describe('error bodies', () => {
  let $q;
  beforeEach(() => ({ $q } = createApp()));
  const read = (body, status = 400, headers = {}) => $q.toHttpError(responseWith(status, body, {}, headers));
  const sentenceFor = (status) => read('', status).message;

  for (const {
    name,
    status,
    body,
    type = 'application/json',
    responseType,
    message,
    alsoFine = [],
    code,
    fieldErrors,
  } of samples.cases) {
    it(`reads ${name}`, async () => {
      const text = typeof body === 'string' ? body : JSON.stringify(body);
      const data =
        { blob: new Blob([text]), arraybuffer: new TextEncoder().encode(text).buffer }[responseType] ?? text;
      // ngMock's backend copies what it sends, which ruins binary data on older versions.
      const backend = (method, url, sent, done) =>
        done(status, data, `Content-Type: ${type}`, '', 'complete');
      const configure = (guard, providers) => providers.get('$provide').value('$httpBackend', backend);
      const reading = spyOn(FileReader.prototype, 'readAsArrayBuffer').and.callThrough();
      const app = createHttpApp({}, { configure });

      app.$http.get('/things', { responseType });
      app.digest();
      for (const { object: reader } of reading.calls.all()) {
        await new Promise((resolve) => reader.addEventListener('loadend', resolve));
        app.digest();
      }
      expect(app.toasts.map((error) => [error.kind, error.status, error.fieldErrors])).toEqual([
        ['status', status, fieldErrors],
      ]);
      if (code) expect(app.toasts[0].code).toBe(code);
      expect([message, ...alsoFine].map((each) => each ?? sentenceFor(status))).toContain(
        app.toasts[0].message,
      );
    });
  }

  const unlisted = {
    'ASP.NET Core': [
      { title: 'Invalid', status: 400, errors: { Name: ['Required'], '': ['Whole'] } },
      'Invalid',
      { Name: ['Required'] },
    ],
    NestJS: [{ statusCode: 400, message: ['age is low'], error: 'Bad Request' }, 'age is low', {}],
    'express-validator': [
      { errors: [{ type: 'field', value: 'x', msg: 'Bad', path: 'email', location: 'body' }] },
      null,
      { email: ['Bad'] },
    ],
    Zod: [
      { issues: [{ code: 'x', path: ['lines', 0, 'count'], message: 'Low' }] },
      null,
      { 'lines.0.count': ['Low'] },
    ],
    Mongoose: [
      { message: 'Invalid', errors: { age: { name: 'ValidatorError', message: 'Low' } } },
      'Invalid',
      { age: ['Low'] },
    ],
    Symfony: [
      { detail: 'Invalid', violations: [{ propertyPath: 'isbn', title: 'Bad' }] },
      'Invalid',
      { isbn: ['Bad'] },
    ],
    'RFC 7807': [
      { title: 'Invalid', 'invalid-params': [{ name: 'age', reason: 'Low' }] },
      'Invalid',
      { age: ['Low'] },
    ],
    'Rails, on base': [{ errors: { base: ['Locked'], title: ['Blank'] } }, 'Locked', { title: ['Blank'] }],
    'Django, with fields named like keys': [
      { title: ['Blank'], address: { city: ['Blank'] } },
      null,
      { title: ['Blank'], 'address.city': ['Blank'] },
    ],
    'Django, with a field named message': [
      { message: ['Blank'], email: ['Bad'] },
      null,
      { message: ['Blank'], email: ['Bad'] },
    ],
    'a map of texts': [
      { errors: { title: 'Blank', description: 'Short' } },
      null,
      { title: ['Blank'], description: ['Short'] },
    ],
    'GraphQL, with a path': [
      { errors: [{ message: 'Denied', locations: [], path: ['user'] }] },
      'Denied',
      {},
    ],
    'details that are no errors': [{ message: 'Gone', details: { requestId: 'r1' } }, 'Gone', {}],
    'a list of texts': [['First', 'Second'], 'First', {}],
    'an envelope': [{ success: false, data: { errorMessage: 'No stock' } }, 'No stock', {}],
    'markup, without its tags': [{ message: 'No <b>tag</b>' }, 'No tag', {}],
    'JSON with a byte-order mark and a guard': [`\ufeff)]}',\n{"message":"Guarded"}`, 'Guarded', {}],
    'text that starts with a bracket': ['[E42] Out of paper', '[E42] Out of paper', {}],
  };
  for (const [name, [body, message, fieldErrors]] of Object.entries(unlisted)) {
    it(`reads ${name}`, () => {
      const error = read(body);
      expect([error.message, error.fieldErrors]).toEqual([message ?? sentenceFor(400), fieldErrors]);
    });
  }

  it('decodes bytes by their byte-order mark, else by their charset', () => {
    const latin1 = Uint8Array.of(77, 0xe4, 114, 122).buffer;
    expect(read(latin1, 400, { 'Content-Type': 'text/plain; charset="ISO-8859-1"' }).message).toBe('März');
    expect(read(Uint8Array.of(255, 254, 0xe4, 0).buffer).message).toBe('ä');
    expect(read(Uint8Array.of(254, 255, 0, 0xe4).buffer).message).toBe('ä');
    expect(read(latin1).message).toBe(sentenceFor(400));
  });

  const nest = (wrap) => Array.from({ length: 50000 }).reduce(wrap, { message: 'too deep' });
  const cycle = { errors: [] };
  cycle.error = cycle.data = cycle.errors[0] = cycle;
  const odd = {
    'nothing at all': [
      null,
      undefined,
      'null',
      '0',
      'false',
      0,
      true,
      [],
      {},
      ' \n',
      { message: 7 },
      { errors: [null, 1] },
    ],
    'a huge text': ['x'.repeat(5e6), { message: 'x'.repeat(5e6) }, new ArrayBuffer(5e6)],
    'deep nesting': [
      nest((error) => ({ error })),
      nest((inner) => [inner]),
      '['.repeat(40000) + ']'.repeat(40000),
    ],
    'a cycle or a proxy': [cycle, revokedProxy()],
    'broken JSON': ['{"message":"cut', '[{"a"', 'Notice: undefined index\n{"message":"Saved"}'],
    'a page': ['Warning<br><b>oops</b>', { message: '<html><p>502' }, document],
    'a stack trace': ['Error: x\n    at main (app.js:1)', 'java.lang.Error\n\tat Main.run'],
    'binary data': ['PK\x03\x04', '\x1b[31mFailed\x1b[0m'],
  };
  for (const [name, bodies] of Object.entries(odd)) {
    it(`gives the sentence for ${name}`, () => {
      for (const body of bodies) {
        const { message, fieldErrors } = read(body, 500);
        expect([message, fieldErrors]).toEqual([sentenceFor(500), {}]);
      }
    });
  }

  it('cuts long messages and long lists', () => {
    const errors = Array.from({ length: 50000 }, (_, index) => ({ field: `f${index}`, message: 'Bad' }));
    expect(read({ message: 'word '.repeat(200) }).message.length).toBe(500);
    expect(Object.keys(read({ errors }).fieldErrors).length).toBeLessThanOrEqual(2000);
  });

  it('looks at a bounded part of a wide body, wherever its records stand', () => {
    let reads = 0;
    const columns = Object.fromEntries(Array.from({ length: 300 }, (_, index) => [`column${index}`, index]));
    const record = new Proxy(columns, { get: (target, key) => (reads++, target[key]) });
    const records = [{ message: 'Too many' }, ...Array(2000).fill(record)];
    for (const body of [records, { errors: records }, { error: { details: records } }]) {
      reads = 0;
      expect(read(body).message).toBe('Too many');
      expect(reads).toBeLessThan(60000);
    }
  });

  it('speaks of size at a 413 with no message', () => {
    expect(read('<html><h1>413 Request Entity Too Large</h1></html>', 413).message).toBe(
      'What you sent is too large.',
    );
  });

  it('makes no prototype key of an XML name', () => {
    const error = read(
      '<r><__proto__><message>No</message></__proto__><errors><constructor>Bad</constructor></errors></r>',
    );
    expect([error.serverMessage, Object.entries(error.fieldErrors)]).toEqual([
      undefined,
      [['constructor', ['Bad']]],
    ]);
  });

  it('makes no prototype key of a field name', () => {
    const { fieldErrors } = read(
      '{"errors":{"__proto__":["a"],"constructor":["b"],"x":{"__proto__":["c"]}}}',
    );
    expect(Object.getPrototypeOf(fieldErrors)).toBe(Object.prototype);
    expect(Object.entries(fieldErrors)).toEqual([
      ['constructor', ['b']],
      ['x.__proto__', ['c']],
    ]);
  });
});

describe('HttpError', () => {
  const secretCall = ({ $http }) =>
    $http.post(
      'https://ann:SECRET-1@api.test/login?key=SECRET-2#SECRET-3',
      { password: 'SECRET-4' },
      {
        params: { token: 'SECRET-5' },
        headers: { Authorization: 'Bearer SECRET-6' },
      },
    );

  for (const [name, create] of Object.entries({
    with: () => createHttpApp({ onUnhandled: undefined }),
    without: createApp,
  })) {
    it(`logs a failed POST with no Authorization header, query or password, ${name} the interceptor`, () => {
      const app = create();
      app.$httpBackend.whenPOST(/login/).respond(500, { message: 'Down' });
      secretCall(app).then(noop);
      app.$httpBackend.flush();
      const [error] = app.logged;
      expect(app.logged).toEqual([jasmine.any(app.$q.HttpError)]);
      expect(allTextOf(error) + app.causes).not.toContain('SECRET');
      expect(String(error)).toBe('HttpError: POST https://api.test/login 500: Down');
      expect(error.stack.split('\n')[0]).toBe(String(error));
      expect({ ...error }).toEqual({
        kind: 'status',
        status: 500,
        method: 'POST',
        url: 'https://api.test/login',
        attempts: 1,
        fieldErrors: {},
      });
      expect(error.response.config.data).toEqual({ password: 'SECRET-4' });
    });
  }

  it('hides what a server quotes of the request', () => {
    const app = createHttpApp();
    app.serve('POST', /login/, [
      400,
      { message: 'SECRET-6 may not POST /login?key=SECRET-2', errors: { password: 'SECRET-4 is weak' } },
    ]);
    secretCall(app);
    app.flush();
    expect(app.toasts[0].message).toBe('[hidden] may not POST /login');
    expect(app.toasts[0].fieldErrors).toEqual({ password: ['[hidden] is weak'] });
  });

  it('has in its JSON the code that mapError sets', () => {
    const app = createHttpApp({
      mapError: (error) => Object.assign(error, { code: 'mine', serverMessage: 'Own' }),
    });
    app.serve('GET', '/things', [400, { code: 'theirs' }]);
    const outcome = outcomeOf(app.$http.get('/things'));
    app.flush();
    expect(JSON.parse(JSON.stringify(outcome.reason))).toEqual(
      jasmine.objectContaining({ code: 'mine', serverMessage: 'Own' }),
    );
  });

  it('comes from $q.toHttpError for a response, and for nothing else', () => {
    const app = createHttpApp();
    app.serve('GET', '/things', 404);
    const promise = app.$http.get('/things');
    const outcome = outcomeOf(promise);
    promise.then(noop);
    app.flush();
    expect(app.$q.toHttpError(outcome.reason)).toBe(app.toasts[0]);
    expect(app.$q.toHttpError(app.toasts[0])).toBe(app.toasts[0]);
    for (const other of [undefined, 'text', { status: 404 }, new Error(), revokedProxy()]) {
      expect(app.$q.toHttpError(other)).toBeUndefined();
    }
  });
});
