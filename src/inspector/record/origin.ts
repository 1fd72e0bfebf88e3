// Where in the app's code a failure began.
import type { Entry } from './record';

/** `at name (file:1:2)`, `at file:1:2` or `name@file:1:2`. */
const FRAME = /^\s*(?:at (?:(.*?) \()?|(\S*?)@)(.+?):(\d+):\d+\)?$/;
const LIBRARY = /^(angular(js)?(-[\w.-]+)?|restangular|jquery[\w.-]*|zone|lodash)(\.min)?\.js$/;
/** V8 puts the class of `this` before a name, and a minified one says nothing. */
const MEANINGLESS_OWNER = /^(Object|[\w$]{1,2})\./;

/** As `saveOrder (orders.js:12)`. Gives nothing if the stack has no frame of the app's. */
export function originOf({ error, httpError, origin }: Entry): string | undefined {
  // The stack of these is that of the report, unless the interceptor has noted the caller's.
  const isMadeByReport = !httpError && ['HttpError', 'UnhandledRejectionError'].includes(error.name);
  const stack = origin ?? (isMadeByReport ? '' : String(error.stack));

  for (const line of stack.split('\n')) {
    const [, name, nameInFirefox, address, lineNumber] = FRAME.exec(line) ?? [];
    const file = address?.split(/[?#]/)[0].split('/').pop();
    if (file === undefined || LIBRARY.test(file)) continue;
    const place = `${file || 'the page'}:${lineNumber}`;
    const caller = (name || nameInFirefox)?.replace(MEANINGLESS_OWNER, '');
    return caller ? `${caller} (${place})` : place;
  }
}
