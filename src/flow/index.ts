import type { IPromise } from 'angular';
import type { CancelSource } from '../api/flow';
import type { Runtime } from '../policy/runtime';
import type { Members } from '../support/patching';
import { allSettled } from './all-settled';
import { cancel } from './cancel';
import { cancelOn } from './cancel-on';
import { delay } from './delay';
import { latest } from './latest';
import { lazy } from './lazy';
import { poll } from './poll';
import { queue } from './queue';
import { retry } from './retry';
import { timeout } from './timeout';

export const FLOW_HELPERS = { allSettled, cancel, delay, latest, lazy, poll, queue, retry };

export function flowPromiseMembers(runtime: Runtime): Members {
  return {
    cancelOn(this: IPromise<unknown>, source: CancelSource) {
      return cancelOn(runtime, this, source);
    },
    timeout(this: IPromise<unknown>, milliseconds: number) {
      return timeout(runtime, this, milliseconds);
    },
  };
}
