import type { Provider } from '../api/rejections';
import { BOOLEAN, check, DURATION, oneOf, type Rule } from '../support/checks';
import { extend, keysOf, type Properties } from '../support/values';
import { hostLogsThrown, hostLogsUnhandled, type QProvider } from './host';
import { compileMatcher, type Test } from './matchers';
import type { Settings } from './policy';
import { presets } from './presets';

type Name = Exclude<keyof Settings, 'ignored'>;

const RULES: Record<Name, Rule> = {
  logUnhandled: BOOLEAN,
  logThrown: oneOf(['never', 'bugs', 'always']),
  grace: ['false or ' + DURATION[0], (value) => value === false || DURATION[1](value)],
  watchNative: BOOLEAN,
  traceOrigins: BOOLEAN,
};

/** Adds the public members to a provider. Returns a function that reads what they have set. */
export function addSetters(provider: Properties, $qProvider: QProvider): () => Settings {
  const ignored: Test[] = [];
  const given: Properties = {};

  /** The defaults are read late, because the app may configure `$qProvider` after us. */
  function readSettings(): Settings {
    const defaults: Settings = {
      ignored,
      logUnhandled: hostLogsUnhandled($qProvider),
      logThrown: hostLogsThrown ? 'always' : 'never',
      grace: false,
      watchNative: false,
      traceOrigins: false,
    };
    return extend(defaults, given);
  }

  provider.presets = presets;
  provider.ignore = (...matchers: Parameters<Provider['ignore']>) => {
    matchers.forEach((matcher) => ignored.push(compileMatcher('ignore', matcher)));
    return provider;
  };
  (keysOf(RULES) as Name[]).forEach((name) => {
    provider[name] = (...args: unknown[]) => {
      if (!args.length) return readSettings()[name];
      check('the argument of ' + name, args[0], RULES[name]);
      given[name] = args[0];
      return provider;
    };
  });
  return readSettings;
}
