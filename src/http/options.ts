import type { HttpErrorKind } from '../api/errors';
import type { HeldCall, HttpInterceptorOptions, HttpRetryOptions, RequestOptions } from '../api/http';
import { BACKOFF_RULES } from '../flow/backoff';
import { compileMatcher, type Test } from '../policy/settings/matchers';
import {
  BOOLEAN,
  check,
  checkOptions,
  checkTask,
  COUNT,
  DURATION,
  FUNCTION,
  OBJECT,
  type Rule,
  STRING,
} from '../support/checks';
import { isShared } from '../support/shared-handlers';
import {
  hasTag,
  includes,
  isArray,
  isNumber,
  isObject,
  isString,
  keysOf,
  probe,
  type Properties,
} from '../support/values';

const MATCHERS = ['silentIf', 'reportCaught', 'reauthenticateIf', 'holdIf', 'resendIf'] as const;

/** With these matchers compiled. */
type Compiled<Options, Matchers extends keyof Options> = Omit<Options, Matchers> & {
  [Name in Matchers]?: Test;
};

export type RetryOptions = Compiled<HttpRetryOptions, 'retryIf'>;

/** With `retry` in its long form. */
type Resolved<Options> = Omit<Options, 'retry'> & { retry?: RetryOptions };

export type InterceptorOptions = Resolved<Compiled<HttpInterceptorOptions, (typeof MATCHERS)[number]>> & {
  successListeners?: NonNullable<HttpInterceptorOptions['onSuccess']>[];
  holdListeners?: ((calls: HeldCall[]) => unknown)[];
};

export type CallOptions = Resolved<RequestOptions>;

/** No rule about callbacks is needed once the page is asked. */
const DEFAULTS_WITH_PAGE: InterceptorOptions = {
  reportCaught: () => true,
  includeWrapped: true,
  collapseWithin: 3000,
  remindAfter: 60000,
};

const KINDS: HttpErrorKind[] = ['status', 'network', 'timeout', 'abort', 'parse', 'rejected'];

const STATUS_OR_KIND: Rule = {
  expected: 'a status or kind',
  test: (key) => /^[1-5]\d\d$/.test(String(key)) || includes(KINDS, key),
};

const RETRY: Rule = {
  expected: 'false, a count or an object',
  test: (value) => value === false || COUNT.test(value) || OBJECT.test(value),
};

/** A primitive is a matcher too, but `true` or `500` would never match, and failures would be lost. */
const ERROR_MATCHER: Rule = { expected: 'a matcher that an HttpError can match', test: isObject };

const SELECTOR: Rule = {
  expected: 'a CSS selector',
  test: (value) =>
    isString(value) && probe(() => document.createDocumentFragment().querySelector(value)) === null,
};

const NAME: Rule = { expected: 'a string that is not empty', test: (value) => isString(value) && !!value };

const SCOPE: Rule = {
  expected: 'a boolean or a RegExp',
  test: (value) => BOOLEAN.test(value) || hasTag(value, 'RegExp'),
};

const METHODS: Rule = {
  expected: 'an array of strings',
  test: (list) => isArray(list) && list.every(isString),
};
const STATUSES: Rule = {
  expected: 'an array of numbers',
  test: (list) => isArray(list) && list.every(isNumber),
};
const RETRY_RULES = { methods: METHODS, statuses: STATUSES, retryIf: ERROR_MATCHER, ...BACKOFF_RULES };

const REQUEST_RULES = {
  silent: BOOLEAN,
  background: BOOLEAN,
  retry: RETRY,
  reauthenticate: BOOLEAN,
  record: NAME,
  hold: BOOLEAN,
  label: STRING,
};

export function resolveInterceptorOptions(given: HttpInterceptorOptions | undefined): InterceptorOptions {
  const options = checkOptions('$q.httpInterceptor', given, {
    onUnhandled: FUNCTION,
    shownIn: SELECTOR,
    silentIf: ERROR_MATCHER,
    reportCaught: ERROR_MATCHER,
    includeWrapped: BOOLEAN,
    collapseWithin: DURATION,
    remindAfter: DURATION,
    onReconnect: FUNCTION,
    onStatus: OBJECT,
    onFailure: FUNCTION,
    onSuccess: FUNCTION,
    onPendingChange: FUNCTION,
    rejectIf: FUNCTION,
    readBody: FUNCTION,
    mapError: FUNCTION,
    timeout: DURATION,
    retry: RETRY,
    reauthenticate: FUNCTION,
    reauthenticateIf: ERROR_MATCHER,
    hold: SCOPE,
    holdIf: ERROR_MATCHER,
    resendIf: ERROR_MATCHER,
    pauseAfter: DURATION,
    pauseOnLeave: BOOLEAN,
    onHoldChange: FUNCTION,
  });
  const onStatus: Properties = options.onStatus ?? {};
  keysOf(onStatus).forEach((key) => {
    check('each option of onStatus', key, STATUS_OR_KIND, 'unknownoption');
    checkTask('onStatus.' + key, onStatus[key], 'badoption');
  });
  return withLongRetry(compile(options, MATCHERS));
}

/** For all our interceptors together. The later one wins, but each `onHoldChange` is called. */
export function mergeOptions(list: InterceptorOptions[]): InterceptorOptions {
  const options = list.reduce((earlier, later) => ({ ...earlier, ...later }));
  const holdListeners = list.map(({ onHoldChange }) => onHoldChange).filter((listener) => !!listener);
  const successListeners = list
    .map(({ onSuccess }) => onSuccess)
    .filter((listener) => !!listener)
    .filter((listener, index, all) => isShared(listener) || index === all.length - 1);
  if (options.hold && !holdListeners.length)
    throw new TypeError(
      "[qGuard:badoption] The option hold needs onHoldChange or the module 'qGuardNotices', or the user would wait with no word",
    );
  return { ...(options.shownIn && DEFAULTS_WITH_PAGE), ...options, holdListeners, successListeners };
}

export function resolveCallOptions(given: RequestOptions | undefined): CallOptions {
  return given === undefined ? {} : withLongRetry(checkOptions('guard', given, REQUEST_RULES));
}

function withLongRetry<Options extends Pick<RequestOptions, 'retry'>>(options: Options): Resolved<Options> {
  const { retry } = options;
  if (retry === undefined) return options as Resolved<Options>;
  const long = typeof retry === 'object' ? checkOptions('retry', retry, RETRY_RULES) : { retries: +retry };
  return { ...options, retry: compile(long, ['retryIf']) };
}

/** Compiling a matcher also checks it. */
function compile<Options extends object, Matchers extends keyof Options & string>(
  options: Options,
  names: readonly Matchers[],
): Compiled<Options, Matchers> {
  const tests: { [Name in Matchers]?: Test } = {};
  names.forEach((name) => {
    if (options[name]) tests[name] = compileMatcher(name, options[name]);
  });
  return { ...options, ...tests };
}
