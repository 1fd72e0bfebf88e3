import type { IQService } from 'angular';
import { decorate, providerOf, type Providers } from './angular/providers';
import { startStopwatch } from './angular/timers';
import { type Access, attach } from './hook';
import { INTEGRATIONS, type Libraries } from './integrations';
import { watchNativeRejections } from './integrations/watch-native';
import { promiseMembers, serviceMembers } from './members';
import type { Observer } from './policy/events';
import { Reporter } from './policy/reporting/reporter';
import type { Runtime } from './policy/runtime';
import { createTrackingListener } from './policy/tracking-listener';
import { addMembers } from './support/patching';
import { isThenable, probe, prototypeOf } from './support/values';
import { isTracked, traceAttachments, track } from './tracking';

const REPLACED =
  '[qGuard:replaced] $q has been replaced. The helpers work, but unhandled rejections are not tracked.';

/** Connects the services of one injector to tracking and to the policy, each when the app first needs it. */
export class Installer {
  private readonly reporter: Reporter;

  constructor(
    readonly runtime: Runtime,
    private readonly providers: Providers,
    private readonly libraries: Libraries,
  ) {
    this.reporter = new Reporter(runtime);
  }

  start(): void {
    const { runtime } = this;
    runtime.sinceStart = startStopwatch(runtime.$injector);
    // A decorator after ours may swap $q for another library, so the last word has to be ours.
    if (runtime.hasQ()) this.onFinalQ(runtime.$injector.get('$q'));
    else decorate<IQService>(providerOf(this.providers, '$q'), ($q) => this.onFinalQ($q));

    this.libraries.catchUp(runtime);
    if (runtime.settings.watchNative) watchNativeRejections(runtime, this.reporter);
  }

  inspect(observer: Observer): Access {
    return attach(this.runtime, observer);
  }

  onQ($q: IQService): IQService {
    const { runtime } = this;
    if (!makesPromises($q) || !runtime.useQ($q)) return $q;
    addMembers($q, serviceMembers(runtime));
    if (this.onPromisesOf($q, true)) this.libraries.watchRouters(runtime, this.reporter);
    return $q;
  }

  onDigestlessQ($$q: IQService): IQService {
    if (makesPromises($$q)) this.onPromisesOf($$q, false);
    return $$q;
  }

  private onFinalQ($q: IQService): IQService {
    this.onQ($q);
    if (makesPromises($q) && !isTracked($q.defer().promise))
      this.runtime.$injector.get('$log').warn(REPLACED);
    return $q;
  }

  /** Returns true if they are tracked from now on. */
  private onPromisesOf(service: IQService, usesDigest: boolean): boolean {
    const { runtime, reporter } = this;
    const { $injector, settings } = runtime;
    const isNowTracked = track(
      service,
      {
        $injector,
        usesDigest,
        watchesThrows: settings.logThrown !== 'never',
        tracesOrigins: settings.traceOrigins,
      },
      createTrackingListener(runtime, reporter, INTEGRATIONS),
    );

    // A library whose promises are plain objects has nowhere safe to put methods.
    const prototype = prototypeOf(service.defer().promise);
    if (prototype !== Object.prototype) addMembers(prototype, promiseMembers(runtime));
    if (isNowTracked && settings.traceOrigins) {
      traceAttachments(prototype, ['then', 'catch', 'finally', 'catchIf']);
      traceAttachments(service, ['when', 'resolve', 'all', 'race']);
    }
    return isNowTracked;
  }
}

/** False for a spec's stand-in. */
function makesPromises(service: IQService): boolean {
  return !!probe(() => isThenable(service.defer().promise));
}
