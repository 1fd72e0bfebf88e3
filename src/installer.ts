import type { IQService } from 'angular';
import { noteExit, watchNativeRejections } from './integrations/native-promises';
import { promiseMembers, serviceMembers } from './members';
import { Reporter } from './policy/reporter';
import type { Runtime } from './policy/runtime';
import { createTrackingListener } from './policy/tracking-listener';
import { addMembers } from './support/members';
import { noop, prototypeOf } from './support/values';
import { isTracked, track } from './tracking';

const REPLACED =
  '[qGuard:replaced] $q has been replaced. The helpers work, but unhandled rejections are not tracked.';

/** Connects the services of one injector to tracking and to the policy. */
export class Installer {
  private readonly reporter: Reporter;

  constructor(readonly runtime: Runtime) {
    this.reporter = new Reporter(runtime);
  }

  onQ($q: IQService): IQService {
    if (!this.runtime.useQ($q)) return $q;
    addMembers($q, serviceMembers(this.runtime));
    return this.onPromisesOf($q, true);
  }

  onPromisesOf(service: IQService, usesDigest: boolean): IQService {
    const { runtime, reporter } = this;
    const { logThrown, traceOrigins, watchNative } = runtime.settings;
    track(
      service,
      {
        $injector: runtime.$injector,
        usesDigest,
        watchesThrows: logThrown !== 'never',
        tracesOrigins: traceOrigins,
      },
      createTrackingListener(runtime, reporter, watchNative ? (source) => noteExit(reporter, source) : noop),
    );

    // A library whose promises are plain objects has nowhere safe to put methods.
    const prototype = prototypeOf(service.defer().promise);
    if (prototype !== Object.prototype) addMembers(prototype, promiseMembers(runtime));
    return service;
  }

  start($q: IQService): void {
    const { runtime } = this;
    // A later decorator may have swapped $q for another library.
    this.onQ($q);
    if (runtime.settings.watchNative) watchNativeRejections(runtime, this.reporter);
    if (!isTracked($q.defer().promise)) runtime.$injector.get('$log').warn(REPLACED);
  }
}
