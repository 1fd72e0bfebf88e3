import { type QProvider, wantsReports } from '../../angular/own-reports';
import { logsWhatCallbacksThrow } from '../../angular/versions';
import type { LogThrown } from '../../api/rejections';
import { BOOLEAN, check, DURATION, oneOf, type Rule } from '../../support/checks';
import { extend, keysOf, type Properties } from '../../support/values';
import { compileMatcher, type Test } from './matchers';

/** What `qGuardProvider` was told, with the defaults filled in. */
export interface Settings {
  readonly ignored: readonly Test[];
  readonly logUnhandled: boolean;
  readonly logThrown: LogThrown;
  readonly grace: number | false;
  readonly watchNative: boolean;
  readonly traceOrigins: boolean;
}

const RULES: Record<string, Rule> = {
  logUnhandled: BOOLEAN,
  logThrown: oneOf(['never', 'bugs', 'always']),
  grace: {
    expected: 'false or ' + DURATION.expected,
    test: (value) => value === false || DURATION.test(value),
  },
  watchNative: BOOLEAN,
  traceOrigins: BOOLEAN,
};

/** Adds the setters to a provider. Returns a function that reads what they have set. */
export function addSetters(provider: Properties, $qProvider: QProvider): () => Settings {
  const ignored: Test[] = [];
  const given: Properties = {};

  /** The defaults are read late, because the app may configure `$qProvider` after us. */
  function readSettings(): Settings & Properties {
    const defaults: Settings = {
      ignored,
      logUnhandled: wantsReports($qProvider),
      logThrown: logsWhatCallbacksThrow ? 'always' : 'never',
      grace: false,
      watchNative: false,
      traceOrigins: false,
    };
    return extend(defaults, given);
  }

  provider.ignore = (...matchers: unknown[]) => {
    matchers.forEach((matcher) => ignored.push(compileMatcher('ignore', matcher)));
    return provider;
  };
  keysOf(RULES).forEach((name) => {
    provider[name] = (...args: unknown[]) => {
      if (!args.length) return readSettings()[name];
      check('the argument of ' + name, args[0], RULES[name]);
      given[name] = args[0];
      return provider;
    };
  });
  return readSettings;
}
