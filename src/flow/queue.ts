import type { IDeferred, IPromise } from 'angular';
import type { Queue, QueueOptions } from '../api/flow';
import { invoke } from '../calls/invoke';
import { CancelledError } from '../errors/cancelled-error';
import type { Runtime } from '../policy/runtime';
import { checkOptions, checkTask, COUNT, type Rule } from '../support/checks';
import { type Context, currentContext, inContext, resumed } from '../tracking';

const CONCURRENCY: Rule = {
  expected: 'a whole number from 1',
  test: (value) => !!value && COUNT.test(value),
};

interface Entry {
  readonly task: () => unknown;
  readonly deferred: IDeferred<unknown>;
  /** A task belongs to the work that added it, not to the task that ran before. */
  readonly context: Context;
}

export function queue({ $q }: Runtime, options?: QueueOptions): Queue {
  const { concurrency = 1 } = checkOptions('$q.queue', options, { concurrency: CONCURRENCY });
  // Tasks wait in two stacks, because `shift()` takes time in proportion to a long array's length.
  const added: Entry[] = [];
  let next: Entry[] = [];
  let running = 0;
  let idle: IDeferred<void> | undefined;

  const countWaiting = (): number => added.length + next.length;

  function take(): Entry {
    if (!next.length) next = added.splice(0).reverse();
    return next.pop()!;
  }

  function advance(): void {
    while (countWaiting() && running < concurrency) start(take());
    if (running || !idle) return;
    idle.resolve();
    idle = undefined;
  }

  function start({ task, deferred, context }: Entry): void {
    const finish = (method: 'resolve' | 'reject') => (result: unknown) => {
      running--;
      deferred[method](result);
      advance();
    };
    running++;
    inContext(resumed(context), () =>
      invoke($q, task).then(finish('resolve'), finish('reject'), (progress: unknown) =>
        deferred.notify(progress),
      ),
    );
  }

  return {
    add<Result>(task: () => Result) {
      checkTask('queue.add', task);
      const deferred = $q.defer<unknown>();
      added.push({ task, deferred, context: currentContext() });
      advance();
      return deferred.promise as IPromise<Awaited<Result>>;
    },
    idle: () => (running ? (idle ||= $q.defer<void>()).promise : $q.when()),
    clear() {
      while (countWaiting()) take().deferred.reject(new CancelledError());
    },
    get size() {
      return countWaiting();
    },
    get running() {
      return running;
    },
  };
}
