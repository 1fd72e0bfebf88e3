import type { auto, IQService } from 'angular';
import { decorate, providerOf, type Providers } from './angular/providers';
import { startStopwatch } from './angular/timers';
import { fcall, tryCall } from './calls/fcall';
import { promisify } from './calls/promisify';
import { FLOW_HELPERS, flowPromiseMembers } from './flow';
import { type Access, attach } from './hook';
import { type Libraries, LIBRARY_HINTS } from './integrations';
import type { Observer } from './policy/events';
import { createLog } from './policy/logging/log';
import { rejectionMembers, rejectionPromiseMembers } from './policy/rejection-members';
import { createReporter } from './policy/reporting/reporter';
import type { Runtime } from './policy/runtime';
import type { Helpers } from './policy/set-up';
import type { Settings } from './policy/settings/settings';
import { createTrackingListener } from './policy/tracking-listener';
import { addMembers } from './support/patching';
import { isThenable, keysOf, probe, prototypeOf } from './support/values';
import { isTracked, traceAttachments, track } from './tracking';

const REPLACED =
  '[qGuard:replaced] $q has been replaced. The helpers work, but unhandled rejections are not tracked.';

/** Connects the services of one injector to tracking and to the policy, each when the app first needs it. */
export interface Installer {
  readonly runtime: Runtime;
  /** The module's run block. */
  start(): void;
  inspect(observer: Observer): Access;
  onQ($q: IQService): IQService;
  onDigestlessQ($$q: IQService): IQService;
}

export function createInstaller(
  $injector: auto.IInjectorService,
  settings: Settings,
  providers: Providers,
  libraries: Libraries,
  httpHelpers: Helpers,
): Installer {
  let installedQ: IQService | undefined;
  let sinceStart = (): number => 0;
  const runtime: Runtime = {
    $injector,
    get $q() {
      return installedQ ?? $injector.get('$q');
    },
    settings,
    log: createLog($injector),
    unhandledListeners: new Set(),
    lateListeners: new Set(),
    sinceStart: () => sinceStart(),
  };
  const reporter = createReporter(runtime);

  function onQ($q: IQService): IQService {
    if (!makesPromises($q) || $q === installedQ) return $q;
    installedQ = $q;
    const members = rejectionMembers(runtime);
    const helpers: Helpers = { fcall, promisify, try: tryCall, ...FLOW_HELPERS, ...httpHelpers };
    keysOf(helpers).forEach((name) => (members[name] = helpers[name].bind(undefined, runtime)));
    addMembers($q, members);
    if (onPromisesOf($q, true)) libraries.watchRouters(runtime, reporter);
    return $q;
  }

  function onFinalQ($q: IQService): IQService {
    onQ($q);
    if (makesPromises($q) && !isTracked($q.defer().promise)) $injector.get('$log').warn(REPLACED);
    return $q;
  }

  /** Returns true if they are tracked from now on. */
  function onPromisesOf(service: IQService, usesDigest: boolean): boolean {
    const { logThrown, traceOrigins } = settings;
    const isNowTracked = track(
      service,
      { $injector, usesDigest, watchesThrows: logThrown !== 'never', traceOrigins },
      createTrackingListener(runtime, reporter, LIBRARY_HINTS),
    );
    // A library whose promises are plain objects has nowhere safe to put methods.
    const prototype = prototypeOf(service.defer().promise);
    if (prototype !== Object.prototype)
      addMembers(prototype, { ...rejectionPromiseMembers(runtime), ...flowPromiseMembers(runtime) });
    if (isNowTracked && traceOrigins) {
      traceAttachments(prototype, ['then', 'catch', 'finally', 'catchIf']);
      traceAttachments(service, ['when', 'resolve', 'all', 'race']);
    }
    return isNowTracked;
  }

  return {
    runtime,
    start() {
      // A decorator after ours may swap $q for another library, so the last word has to be ours.
      if (installedQ) onFinalQ($injector.get('$q'));
      else decorate(providerOf(providers, '$q'), onFinalQ);
      libraries.start(runtime, reporter);
      sinceStart = startStopwatch($injector, 0);
    },
    inspect: (observer) => attach(runtime, observer),
    onQ,
    onDigestlessQ($$q) {
      if (makesPromises($$q)) onPromisesOf($$q, false);
      return $$q;
    },
  };
}

/** False for a spec's stand-in. */
function makesPromises(service: IQService): boolean {
  return !!probe(() => isThenable(service.defer().promise));
}
