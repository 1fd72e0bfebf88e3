import fc from 'fast-check';
import { allTextOf, createApp, throwing } from '../support/app';
import { createHttpApp, responseWith } from '../support/http';

describe('a message', () => {
  let $q;
  beforeEach(() => ({ $q } = createApp()));
  const read = (body, config = {}, status = 400) => $q.toHttpError(responseWith(status, body, config));

  it('that is an ordinary sentence comes through unchanged', () => {
    const words =
      'the password needs one of and a digit select from update your order was not saved at line 3 in Zürich ' +
      "e.g. can't (optional) and/or 24/7 50% $5 #12 C# a=b ann@example.com report.pdf 10:30 it? <3 & A/B 密码 😀 " +
      '"quoted" https://example.com/help#limits !@#$%^&*()_+-= ?#=& //@ [1] x+y=2';
    const word = fc.constantFrom(...words.split(' '));
    const symbols = fc.string({
      unit: fc.constantFrom(...'!@#%^&*()_+-=?/.,;'),
      minLength: 1,
      maxLength: 12,
    });
    const sentence = fc
      .array(fc.oneof(word, word, word, symbols), { minLength: 1, maxLength: 14 })
      .map((parts) => `Please check ${parts.join(' ')} now.`);
    const property = fc.property(sentence, fc.constantFrom(400, 500), (text, status) => {
      expect([read({ message: text }, {}, status).message, read(text).message]).toEqual([text, text]);
      expect(read({ errors: { name: [text] } }).fieldErrors).toEqual({ name: [text] });
    });
    fc.assert(property, { seed: 20261220, numRuns: 400 });
  });

  it('is read although the request held it too, as a model with its old errors does', () => {
    const body = { message: 'Check the form', errors: { note: ['is too long'], password: ['is too short'] } };
    const forms = ['Ann', '', 7, false, null].map((other) => ({ ...body, other }));
    for (const data of [...forms, { fieldErrors: body.errors }, { password_error: 'is too short' }]) {
      const { message, fieldErrors } = read(body, { data });
      expect({ message, errors: fieldErrors }).toEqual(body);
    }
  });

  describe('is not what the user wrote, if the body repeats the whole request', () => {
    const message = 'My test results came back today.';
    const data = { to: 'desk', message, urgent: true };
    const form = new URLSearchParams(data);
    const ways = {
      'as it was': [data, data],
      'with members of its own': [data, { id: 7, ...data, status: 500 }],
      'in an envelope': [data, { error: data }],
      'that was in an envelope': [{ mail: data }, data],
      'that was JSON text': [JSON.stringify(data), data],
      'that was a form': [form, data],
      'as a form': [String(form), String(form)],
      'as text': [message, message],
      'as XML': [`<mail><message>${message}</message></mail>`, `<mail><message>${message}</message></mail>`],
      'as a list': [[message], [message]],
      'and reads like the errors of fields': [{ note: [message] }, { note: [message] }],
    };
    for (const [way, [sent, body]] of Object.entries(ways)) {
      it(way, () => {
        for (const status of [400, 500]) {
          const error = read(body, { data: sent }, status);
          expect(error.serverMessage).toBeUndefined();
          expect(allTextOf(error)).not.toContain('results');
        }
      });
    }

    it("but the server's own words beside it are", () => {
      expect(read({ message: 'The desk is closed.', request: data }, { data }).message).toBe(
        'The desk is closed.',
      );
    });
  });

  describe("is the sentence for the status, if the body's own message is for developers", () => {
    const row = { code: '23502', details: 'Refused (null, 17 Elm Road).', hint: null };
    const message = 'null value in column "id" of relation "homes" violates not-null constraint';
    const bodies = [
      { ...row, message },
      { error: { ...row, message } },
      [{ ...row, message }],
      { errors: [{ code: '23502', detail: row.details, message }] },
      { title: 'Not saved', detail: row.details, message },
      { details: 'Failing row contains (null, 17 Elm Road, null).' },
      ...[
        "Request method 'POST' not supported",
        'Method "PUT" not allowed.',
        'The GET method is not supported for this route.',
        "Required request header 'X-Tenant' is not present",
        "Required header 'token' is not present.",
        'Missing Authorization header',
        "Content type 'text/plain' not supported",
        "Required String parameter 'id' is not present",
        'Missing required query parameter: page',
        'param is missing or the value is empty: user',
      ].map((text) => ({ error: 'Bad Request', message: text })),
    ];
    for (const body of bodies)
      it(JSON.stringify(body), () => expect(read(body).serverMessage).toBeUndefined());

    it('but a text for users, the code and the errors of fields are kept', () => {
      const error = read({ ...row, message, userMessage: 'Not saved.', errors: { name: ['is missing'] } });
      expect([error.message, error.code, error.fieldErrors]).toEqual([
        'Not saved.',
        '23502',
        { name: ['is missing'] },
      ]);
    });

    it('and so is a text beside a message that is a code or says nothing, or above an inner one', () => {
      const detail = 'Only PNG and JPEG files are allowed.';
      for (const body of [
        { message: detail },
        { message: 'error.http.415', detail },
        { message: 'No message available', detail },
        { message: detail, error: { message } },
      ])
        expect(read(body, {}, 415).message).toBe(detail);
    });
  });

  it('gains no tag that the server has escaped, or that taking out another would make', () => {
    expect(read({ message: 'The name <b>&lt;img src=x&gt;</b> is taken.' }).message).toBe(
      'The name ‹img src=x› is taken.',
    );
    expect(read({ message: '<b>Use</b> <name>, and 1 &lt; 2' }).message).toBe('Use <name>, and 1 < 2');
    for (const text of [
      '<<b></b>img src=x>',
      '&#60;img src=x',
      '&lt;<b>img</b> src=x>',
      '<&#105;mg src=x>',
      '&ltimg&gt;',
      '&lt;b&gt;',
      '&lt;b&lt;x onclick=a() &gt;&gt;',
    ]) {
      const { message, fieldErrors } = read({
        message: `<b>No</b> ${text}`,
        errors: { name: [`<b>No</b> ${text}`] },
      });
      expect(message + fieldErrors.name).not.toMatch(/<[a-z]/);
    }
  });

  it("is not that of a framework's own envelope on a 5xx", () => {
    const envelope = { timestamp: '2026-12-25T04:00:00Z', path: '/api/bills', error: 'Service Unavailable' };
    const message = 'Unable to find instance for billing';
    expect(read({ ...envelope, status: 503, message }, {}, 503).message).toBe('The server is unavailable.');
    expect(read({ ...envelope, error: 'token_expired' }, {}, 503).code).toBe('token_expired');
    expect(read({ ...envelope, error: { code: 'busy', message } }, {}, 503).message).toBe(message);
    expect(read({ ...envelope, status: 409, message }, {}, 409).message).toBe(message);
    expect(read({ message: 'We are back at two.' }, {}, 503).message).toBe('We are back at two.');
  });

  it('is found if it is alone under wrappers of any name, and not in a record there', () => {
    const message = 'Sharing by link is turned off';
    const found = [
      { meta: { message } },
      { a: { b: { message } } },
      { id: 7, author: 'Ann', message },
      { title: message },
    ].map((reply) => read({ reply }, {}, 403).serverMessage);
    expect(found).toEqual([message, message, undefined, undefined]);
    for (const [status, body] of [
      [500, { reply: { message } }],
      [403, { error: { innerException: { message } } }],
      [409, { coupon: { code: 'SUMMER', message } }],
      [409, { email: { message: 'is taken' } }],
    ])
      expect(read(body, {}, status)).toEqual(
        jasmine.objectContaining({ serverMessage: undefined, code: undefined }),
      );
  });

  it('loses colour codes and a NUL at its end, and a field the spaces around its name', () => {
    for (const body of [
      { message: '\x1b[1;31mNo room.\x1b[0m' },
      { message: 'No room.\0' },
      'No room.\0',
      '{"message":"No room."}\0',
    ])
      expect(read(body).message).toBe('No room.');
    const errors = { ' room ': ['is taken'], room: ['is small'], stay: { ' from': ['is past'] } };
    expect(read({ errors }).fieldErrors).toEqual({
      room: ['is taken', 'is small'],
      'stay.from': ['is past'],
    });
    expect(read({ errors: [{ field: ' room ', message: 'is taken' }] }).fieldErrors).toEqual({
      room: ['is taken'],
    });
  });

  it('and a code are no number that the user has sent, and a field keeps the spaces inside its name', () => {
    const data = { user: 'ann', code: 493817 };
    expect(read(data, { data }).code).toBeUndefined();
    expect(read({ errors: { 'Mr. Smith': ['is away'] } }).fieldErrors).toEqual({ 'Mr. Smith': ['is away'] });
  });

  it('is never a credential that was sent, however short', () => {
    const error = read({ message: 'abc', errors: { pin: ['abc'] } }, { data: { pin: 'abc' } });
    expect([error.serverMessage, error.fieldErrors]).toEqual([undefined, {}]);
  });

  it("is the serverMessage only if it is the server's, and a code is never either", () => {
    const errors = [
      read({ message: 'Locked', code: 7 }),
      read({ message: 'error.validation' }),
      read({ code: 400 }),
    ];
    expect(errors.map(({ serverMessage, code }) => [serverMessage, code])).toEqual([
      ['Locked', '7'],
      [undefined, 'error.validation'],
      [undefined, undefined],
    ]);
  });

  it('may come from an interceptor that explains a missing answer', () => {
    expect(read({ message: 'You are offline.' }, {}, -1).message).toBe('You are offline.');
  });

  it('unescapes a JSON pointer in the order of RFC 6901', () => {
    const errors = ['/a~01', '#/b%20c/d~1e', '/f%20g', '#'].map((pointer) => ({ pointer, detail: 'Bad' }));
    expect(Object.keys(read({ errors }).fieldErrors)).toEqual(['a~1', 'b c.d/e', 'f%20g']);
  });

  const charsets = {
    'application/json; charset=iso-8859-1; v=1.0': [77, 0xe4],
    'text/plain;Charset="ISO\\-8859-1"': [77, 0xe4],
    'text/plain; note="a;charset=utf-16"; charset=latin1': [77, 0xe4],
    'text/plain; xcharset=latin1': [77, 0xc3, 0xa4],
    'text/plain; charset=unheard-of': [77, 0xc3, 0xa4],
  };
  for (const [type, bytes] of Object.entries(charsets)) {
    it(`is decoded as ${type} says`, () => {
      const response = responseWith(400, Uint8Array.from(bytes).buffer, {}, { 'Content-Type': type });
      expect($q.toHttpError(response).message).toBe('Mä');
    });
  }

  it('is decoded as an XML declaration says, and a field in an unknown encoding is dropped', () => {
    const inLatin1 = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0)).buffer;
    expect(read(inLatin1('<?xml version="1.0" encoding="ISO-8859-1"?><error>März</error>')).message).toBe(
      'März',
    );
    expect(read(inLatin1('{"errors":{"straße":["Bad"]}}')).fieldErrors).toEqual({});
  });

  it('is read from XML within the same bounds, and from a document', () => {
    const nested = (depth) =>
      `<r>${'<error>'.repeat(depth)}<message>Found</message>${'</error>'.repeat(depth)}</r>`;
    const long = `<errors>${'<error field="a">Bad</error>'.repeat(3000)}</errors>`;
    const bodies = [
      nested(2),
      new DOMParser().parseFromString(nested(1), 'text/xml'),
      nested(20),
      nested(9000),
      '<error>Cut',
    ];
    expect(bodies.map((body) => read(body).serverMessage)).toEqual([
      'Found',
      'Found',
      undefined,
      undefined,
      undefined,
    ]);
    expect(read(long).fieldErrors.a.length).toBeLessThanOrEqual(2000);
  });

  describe('hides a credential that was sent', () => {
    const SECRET = 'S3CRET p&ss"/x';
    const TOKEN = 'S3CRET-token';
    class Login {
      password = SECRET;
    }
    const form = new FormData();
    form.append('password', SECRET);

    const ways = {
      'in a nested object': [{ data: { user: { password: SECRET } } }, SECRET],
      'in a list': [{ data: [{ accounts: [{ pwd: SECRET }] }] }, SECRET],
      'beside a long list': [
        { data: { rows: Array(50000).fill({ id: 1 }), user: { password: SECRET } } },
        SECRET,
      ],
      'under a secret name': [{ data: { credentials: { value: SECRET } } }, SECRET],
      'as the id of a session': [{ data: { session: { id: 'abcdefgh' } } }, 'abcdefgh'],
      'as a token in a session': [{ data: { session: { hash: TOKEN } } }, TOKEN],
      'under a name that has "error" in it': [{ headers: { 'X-Error-Token': TOKEN } }, TOKEN],
      'in a member of the credentials': [{ data: { credentials: { pw: SECRET } } }, SECRET],
      'as a new pass': [{ data: { pass: { new: SECRET } } }, SECRET],
      'in an instance of a class': [{ data: new Login() }, SECRET],
      'by toJSON': [{ data: { toJSON: () => ({ password: SECRET }) } }, SECRET],
      'as a number': [{ data: { pin: 53535353 } }, '53535353'],
      'in a list of names and values': [{ data: [{ name: 'password', value: SECRET }] }, SECRET],
      'in JSON text': [{ data: JSON.stringify({ user: { password: SECRET } }) }, SECRET],
      'in a form text': [
        { data: `a=1&user%5Bpassword%5D=${encodeURIComponent(SECRET).replace('%20', '+')}` },
        SECRET,
      ],
      'in XML text': [{ data: `<login><password>${TOKEN}</password></login>` }, TOKEN],
      'in a FormData': [{ data: form }, SECRET],
      'in a URLSearchParams': [{ data: new URLSearchParams({ password: SECRET }) }, SECRET],
      'in the query of the URL': [{ url: `/things?a=1&access_token=${TOKEN}` }, TOKEN],
      'in a list of parameters': [{ params: { token: ['other-one', TOKEN] } }, TOKEN],
      'in an object among the parameters': [{ params: { filter: { apiKey: TOKEN } } }, TOKEN],
      'in the login of the URL': [{ url: `https://ann:${encodeURIComponent(SECRET)}@api.test/` }, SECRET],
      'after any scheme': [{ headers: { authorization: `Token ${TOKEN}` } }, TOKEN],
      'as a parameter of a scheme': [
        { headers: { Authorization: `Token realm="a", token="${TOKEN}"` } },
        TOKEN,
      ],
      'by Basic authentication': [{ headers: { Authorization: `Basic ${btoa(`ann:${SECRET}`)}` } }, SECRET],
      'in a header of its own': [{ headers: { 'X-Auth': TOKEN } }, TOKEN],
      'and is quoted in a URL': [{ data: { password: SECRET } }, encodeURIComponent(SECRET)],
      'and is quoted in HTML': [{ data: { password: SECRET } }, 'S3CRET p&amp;ss&quot;/x'],
    };
    for (const [way, [config, quoted]] of Object.entries(ways)) {
      it(way, () => {
        const text = `We refuse ${quoted} here`;
        const error = read({ message: text, code: `no ${quoted}`, errors: { login: [text] } }, config);
        const hidden = 'We refuse [hidden] here';
        expect([error.message, error.code, error.fieldErrors]).toEqual([
          hidden,
          'no [hidden]',
          { login: [hidden] },
        ]);
      });
    }

    it('in plain words, under any name that has a telling word in it', () => {
      const words = 'correct horse battery';
      const names =
        'pass_confirm tokenString token.access session.data pinRepeat cookie.content signature.text'
          .concat(
            ' secretPetName passEmail passwordLabel password.session.title errorToken credentials.login',
          )
          .split(' ');
      for (const name of names) {
        const data = name.split('.').reduceRight((value, key) => ({ [key]: value }), words);
        expect(read({ message: `We cannot accept ${words} here.` }, { data }).message)
          .withContext(name)
          .toBe('We cannot accept [hidden] here.');
      }
    });

    it('but not the words of a record that is named like one', () => {
      const title = 'Keynote day';
      const bodies = [
        { session: { title } },
        { sessionTitle: title },
        { pin: { label: title } },
        { signature: { event: title }, cookies: [{ kind: title }], credentials: { username: title } },
        'pass[name]=Keynote+day',
      ];
      for (const data of bodies)
        expect(read('Keynote day is full.', { data }).message).toBe('Keynote day is full.');
    });

    it('and nothing else', () => {
      const config = {
        data: { author: 'Goethe', shipping: 'express' },
        headers: { Accept: 'application/json' },
      };
      expect(read('Goethe has no express mail', config).message).toBe('Goethe has no express mail');
    });
  });

  it("keeps no part of a URL's credentials, whatever characters they hold", () => {
    const part = fc
      .array(fc.constantFrom(...'@:/?#;&=% "\\.[', ''), { maxLength: 3 })
      .map((separators) => ['QQ', ...separators].join('QQ') + 'QQ');
    const property = fc.property(part, fc.constantFrom('', '/a@b', '?mail=a@b.c'), (password, ending) => {
      const url = `https://QQuser:${password}@api.test/login${ending}`;
      expect(allTextOf(read({ message: `No access to ${url} today` }, { url }))).not.toContain('QQ');
    });
    fc.assert(property, { seed: 20261220, numRuns: 400 });
  });

  it('keeps a URL that has an @ in its path or query', () => {
    const urls = ['https://api.test/users/@ann', 'http://localhost:8080/a?mail=a@b.c', '/users/a@b.c'];
    expect(urls.map((url) => read('', { url }).url)).toEqual([urls[0], 'http://localhost:8080/a', urls[2]]);
  });
});

describe('readBody', () => {
  function errorWith(readBody, body = { message: 'Built in', code: 'built_in', errors: { name: ['Bad'] } }) {
    const app = createHttpApp({ readBody, reauthenticate: fail });
    app.serve('POST', '/things', [400, body]);
    app.$http.post('/things', { password: 'SECRET' });
    app.drain();
    const [{ message, serverMessage, code, fieldErrors }] = app.toasts;
    expect(serverMessage ?? message).toBe(message);
    return [message, code, fieldErrors, ...app.reasons()];
  }
  const builtIn = ['Built in', 'built_in', { name: ['Bad'] }];

  it('gets the decoded body and the response, once', () => {
    const readBody = jasmine.createSpy();
    errorWith(readBody, '<Fehler>Text</Fehler>');
    expect(readBody).toHaveBeenCalledOnceWith(
      '<Fehler>Text</Fehler>',
      jasmine.objectContaining({ status: 400 }),
    );
  });

  it('outranks the built-in reading, part by part', () => {
    expect(errorWith(() => ({ message: 'E_OWN' }))).toEqual(['E_OWN', ...builtIn.slice(1)]);
    expect(errorWith(() => ({ code: 7, fieldErrors: { age: 'Low' } }))).toEqual([
      'Built in',
      '7',
      { age: ['Low'] },
    ]);
  });

  it('is cut and cleared of secrets, and makes no prototype key', () => {
    const fieldErrors = JSON.parse('{"__proto__":["a"],"password":["SECRET is weak",7]}');
    const [message, , fields] = errorWith(() => ({ message: 'SECRET '.repeat(200), fieldErrors }));
    expect([message.length, message.slice(0, 9), Object.entries(fields)]).toEqual([
      500,
      '[hidden] ',
      [['password', ['[hidden] is weak']]],
    ]);
  });

  it('leaves the built-in reading when it gives nothing of use, or throws', () => {
    for (const given of [undefined, null, 'text', { message: {}, code: '', fieldErrors: [] }])
      expect(errorWith(() => given)).toEqual(builtIn);
    expect(errorWith(throwing('bug'))).toEqual([...builtIn, 'bug']);
  });
});
