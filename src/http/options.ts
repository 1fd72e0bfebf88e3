import type { HttpErrorKind } from '../api/errors';
import type { HttpInterceptorOptions, HttpRetryOptions, RequestOptions } from '../api/http';
import { BACKOFF_RULES } from '../flow/backoff';
import { compileMatcher } from '../policy/matchers';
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
} from '../support/checks';
import {
  includes,
  isArray,
  isNumber,
  isObject,
  isString,
  keysOf,
  probe,
  type Properties,
} from '../support/values';

/** With `retry` in its long form. */
export type Checked<Options> = Omit<Options, 'retry'> & { retry?: HttpRetryOptions };

export type InterceptorOptions = Checked<HttpInterceptorOptions>;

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

const METHODS: Rule = {
  expected: 'an array of strings',
  test: (list) => isArray(list) && list.every(isString),
};
const STATUSES: Rule = {
  expected: 'an array of numbers',
  test: (list) => isArray(list) && list.every(isNumber),
};
const RETRY_RULES = { methods: METHODS, statuses: STATUSES, retryIf: ERROR_MATCHER, ...BACKOFF_RULES };

const REQUEST_RULES = { silent: BOOLEAN, background: BOOLEAN, retry: RETRY, reauthenticate: BOOLEAN };

export function checkInterceptorOptions(given: HttpInterceptorOptions | undefined): InterceptorOptions {
  const options = checkWithRetry('$q.httpInterceptor', given, {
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
  });
  // Compiling a matcher checks it.
  compileMatcher('silentIf', options.silentIf);
  compileMatcher('reportCaught', options.reportCaught);
  compileMatcher('reauthenticateIf', options.reauthenticateIf);
  const onStatus: Properties = options.onStatus ?? {};
  keysOf(onStatus).forEach((key) => {
    check('each option of onStatus', key, STATUS_OR_KIND, 'unknownoption');
    checkTask('onStatus.' + key, onStatus[key], 'badoption');
  });
  return options;
}

/** For the options of all our interceptors together. */
export function withDefaults(options: InterceptorOptions): InterceptorOptions {
  return options.shownIn ? { ...DEFAULTS_WITH_PAGE, ...options } : options;
}

export function checkRequestOptions(given: RequestOptions | undefined): Checked<RequestOptions> {
  return given === undefined ? {} : checkWithRetry('guard', given, REQUEST_RULES);
}

function checkWithRetry<Options extends Pick<RequestOptions, 'retry'>>(
  owner: string,
  given: Options | undefined,
  rules: Record<keyof Options, Rule>,
): Checked<Options> {
  const options = checkOptions(owner, given, rules);
  const { retry } = options;
  if (retry !== undefined) {
    options.retry =
      typeof retry === 'object' ? checkOptions('retry', retry, RETRY_RULES) : { retries: +retry };
    compileMatcher('retryIf', options.retry.retryIf);
  }
  return options;
}
