import type { IQService } from 'angular';
import { decorate, providerOf, type Providers } from './angular/providers';
import { type Access, attach } from './hook';
import type { Observer } from './policy/events';
import type { Hooks, Part } from './policy/part';
import { rejectionMembers, rejectionPromiseMembers } from './policy/rejection-members';
import { Reporter } from './policy/reporting/reporter';
import type { Runtime } from './policy/runtime';
import { createTrackingListener } from './policy/tracking-listener';
import { addMembers, type Members } from './support/patching';
import { isThenable, keysOf, probe, prototypeOf } from './support/values';
import { isTracked, traceAttachments, track } from './tracking';

const REPLACED =
  '[qGuard:replaced] $q has been replaced. The helpers work, but unhandled rejections are not tracked.';

/** Connects the services of one injector to tracking and to the policy, each when the app first needs it. */
export class Installer {
  private readonly reporter: Reporter;

  constructor(
    readonly runtime: Runtime,
    private readonly providers: Providers,
    private readonly parts: Part[],
    private readonly hooks: Hooks[],
  ) {
    this.reporter = new Reporter(runtime);
  }

  start(): void {
    const { runtime } = this;
    // A decorator after ours may swap $q for another library, so the last word has to be ours.
    if (runtime.hasQ()) this.onFinalQ(runtime.$injector.get('$q'));
    else decorate<IQService>(providerOf(this.providers, '$q'), ($q) => this.onFinalQ($q));

    this.hooks.forEach((each) => each.started?.(runtime, this.reporter));
  }

  inspect(observer: Observer): Access {
    return attach(this.runtime, observer);
  }

  onQ($q: IQService): IQService {
    const { runtime } = this;
    if (!makesPromises($q) || !runtime.useQ($q)) return $q;
    addMembers($q, this.serviceMembers());
    if (this.onPromisesOf($q, true)) this.hooks.forEach((each) => each.tracking?.(runtime, this.reporter));
    return $q;
  }

  onDigestlessQ($$q: IQService): IQService {
    if (makesPromises($$q)) this.onPromisesOf($$q, false);
    return $$q;
  }

  private serviceMembers(): Members {
    const { runtime } = this;
    const members = rejectionMembers(runtime);
    for (const { helpers = {} } of this.parts)
      keysOf(helpers).forEach((name) => (members[name] = helpers[name].bind(undefined, runtime)));
    return members;
  }

  private promiseMembers(): Members {
    const { runtime, parts } = this;
    return parts.reduce(
      (members, part) => ({ ...members, ...part.promiseMembers?.(runtime) }),
      rejectionPromiseMembers(runtime),
    );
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
      createTrackingListener(
        runtime,
        reporter,
        this.parts.map(({ hints }) => hints).filter((hints) => !!hints),
      ),
    );

    // A library whose promises are plain objects has nowhere safe to put methods.
    const prototype = prototypeOf(service.defer().promise);
    if (prototype !== Object.prototype) addMembers(prototype, this.promiseMembers());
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
