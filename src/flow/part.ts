import type { IPromise } from 'angular';
import type { CancelSource } from '../api/flow';
import type { Part } from '../policy/part';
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

export const FLOW: Part = {
  helpers: { allSettled, cancel, delay, latest, lazy, poll, queue, retry },
  promiseMembers: (runtime) => ({
    cancelOn(this: IPromise<unknown>, source: CancelSource) {
      return cancelOn(runtime, this, source);
    },
    timeout(this: IPromise<unknown>, milliseconds: number) {
      return timeout(runtime, this, milliseconds);
    },
  }),
};
