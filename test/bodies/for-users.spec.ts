import { createApp } from '../support/app';
import { responseWith } from '../support/http';

describe('a text for users', () => {
  let $q;
  beforeEach(() => ({ $q } = createApp()));
  const read = (body, config = {}, status = 400) => $q.toHttpError(responseWith(status, body, config));

  for (const message of [
    'Required part number is missing.',
    'Required body text is missing.',
    'The e-mail header is too long.',
    'The X-ray header is blurred.',
    'Choose a content type for this page.',
    "Missing header 'Price' in the first row.",
    'The request header must name a customer.',
    "The parameter 'Pressure' is out of range.",
    'A required parameter of the report is missing.',
    'The route parameters could not be saved.',
    'Use DELETE to remove a row.',
    'Delivery method POST is not supported in your country.',
  ])
    it(`is shown: ${message}`, () => expect(read({ message }).message).toBe(message));

  for (const message of [
    "Required request part 'file' is not present",
    "Required part 'file' is not present.",
    "Required List<String> parameter 'ids' is not present",
    "Missing request header 'tenant' for method parameter of type String",
    'Required request body is missing',
    "The requested resource does not support http method 'PUT'.",
    'The PUT method is not supported for route orders.',
    'Content-Type must be application/json',
  ])
    it(`is not what a framework writes: ${message}`, () =>
      expect(read({ message }).serverMessage).toBeUndefined());

  describe('that a form sends back', () => {
    it('is shown if it complains of another field', () => {
      const data = { name: 'Ann', message: 'That name is taken.' };
      expect(read(data, { data }).message).toBe('That name is taken.');
    });

    it('is shown in any words, if the server has said it first', () => {
      const data = { name: 'Ann', message: 'Den gibt es schon.' };
      const messages = [data, { name: 'Ann' }, data].map((sent) => read(data, { data: sent }).serverMessage);
      expect(messages).toEqual([undefined, data.message, data.message]);
    });

    it("is not the user's own complaint", () => {
      for (const message of [
        'I cannot go to work.',
        'My name is Ann Smith, of 17 Elm Road, and I cannot sign in since May.',
      ]) {
        const data = { to: 'desk', name: 'Ann', message };
        expect(read(data, { data }).serverMessage).toBeUndefined();
      }
    });
  });

  for (const [given, shown] of [
    ['<b>Sorry</b>: that code has expired.', 'Sorry: that code has expired.'],
    ['<STRONG>Error:</STRONG> Wrong. <a href="/lost?for=ann">Lost it?</a>', 'Error: Wrong. Lost it?'],
    ['Not saved.<br/>Try again', 'Not saved. Try again'],
    ['Check:<ul><li>Name</li><li>Town &amp; street</li></ul>', 'Check: Name Town & street'],
    ['<p>Keep it &lt; 5, as <name> is</p>', 'Keep it < 5, as <name> is'],
    ['The <b> tag is not allowed', 'The <b> tag is not allowed'],
    ['Write to Ann <ann@example.com> if 1 < 2 > 0', 'Write to Ann <ann@example.com> if 1 < 2 > 0'],
    ['<b>Fatal error</b>: Out of memory', undefined],
    ['<style>p { color: red }</style>No', undefined],
    ['<p></p>', undefined],
  ])
    it(`has no markup: ${given}`, () => {
      const { serverMessage, fieldErrors } = read({ message: given, errors: { name: [given] } });
      expect([serverMessage, fieldErrors.name?.[0]]).toEqual([shown, shown]);
    });

  it('has no secret that looks like markup, or that markup has split', () => {
    const data = { password: '<b>one</b>two', token: 'abc123def' };
    expect(read({ message: 'Not <b>one</b>two or <i>abc</i>123def' }, { data }).message).toBe(
      'Not [hidden] or [hidden]',
    );
  });

  it("is not an exception's, beside a file and a line", () => {
    const thrown = { message: 'The cart has no owner', file: 'Cart.php', line: 17 };
    for (const body of [thrown, { error: { ...thrown, line: '17' } }, { errors: [thrown] }, [thrown]])
      for (const status of [400, 500]) expect(read(body, {}, status).serverMessage).toBeUndefined();
    expect(read({ ...thrown, userMessage: 'Not saved.' }).message).toBe('Not saved.');
    expect(read({ message: 'That is too large.', file: 'photo.png' }).message).toBe('That is too large.');
  });
});
