// Turns what the developer has accepted into the options to paste.
import type { HttpError } from '../api/errors';
import type { InterceptorOptions } from '../http/options';
import { patternOf, routeOf } from './routes';
import type { Expected, Saved } from './store';

export function expectedOf(error: HttpError): Expected {
  return { ...routeOf(error), kind: error.kind, status: error.status };
}

/** An entry of `silentIf`, as code. */
export function matcherFor(expected: Expected): string {
  const { kind, status, method, url } = expected;
  const pattern = patternOf(expected);
  const failure = kind === 'status' ? `status: ${status}` : `kind: ${literal(kind)}`;
  return `{ ${failure}, method: ${literal(method)}, url: ${pattern ? String(new RegExp(pattern)) : literal(url)} }`;
}

/** The options alone, or a whole interceptor if the app has none. Empty if there is nothing to paste. */
export function codeFor(saved: Saved, options: InterceptorOptions | undefined): string {
  const lines = [...shownInLines(saved, options), ...silentIfLines(saved, options)];
  if (options) return lines.join('\n');
  const setUp = lines.length
    ? ['{', '  hold: true,', ...lines.map((line) => `  ${line}`), '}']
    : ['{ hold: true }'];
  return [
    "app.requires.push('qGuardNotices'); // Load angular-q-guard.notices.min.js too.",
    `app.config(['qGuardProvider', (guard) => guard.http(${setUp.join('\n')})]);`,
  ].join('\n');
}

function shownInLines({ shownIn }: Saved, options: InterceptorOptions | undefined): string[] {
  const given = options?.shownIn?.split(',').map((selector) => selector.trim()) ?? [];
  const added = shownIn.filter((selector) => !given.includes(selector));
  const selectors = options?.shownIn ? [options.shownIn, ...added] : added;
  return selectors.length ? [`shownIn: ${literal(selectors.join(', '))},`] : [];
}

function silentIfLines({ silentIf }: Saved, options: InterceptorOptions | undefined): string[] {
  if (!silentIf.length) return [];
  // The app's own matcher may be a function, which cannot be printed so that it works elsewhere.
  const reminder = options?.silentIf ? ['  // Keep what your silentIf has now, and add:'] : [];
  return ['silentIf: [', ...reminder, ...silentIf.map((expected) => `  ${matcherFor(expected)},`), '],'];
}

function literal(text: string): string {
  return `'${JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}
