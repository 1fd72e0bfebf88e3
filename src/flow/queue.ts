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
  /** By number, because `shift()` takes time in proportion to a long array's length. */
  const waiting = new Map<number, Entry>();
  let first = 0;
  let running = 0;
  let idle: IDeferred<void> | undefined;

  function take(): Entry {
    const entry = waiting.get(first)!;
    waiting.delete(first++);
    return entry;
  }

  function advance(): void {
    while (waiting.size && running < concurrency) start(take());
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
      waiting.set(first + waiting.size, { task, deferred, context: currentContext() });
      advance();
      return deferred.promise as IPromise<Awaited<Result>>;
    },
    idle: () => (running ? (idle ||= $q.defer<void>()).promise : $q.when()),
    clear() {
      while (waiting.size) take().deferred.reject(new CancelledError());
    },
    get size() {
      return waiting.size;
    },
    get running() {
      return running;
    },
  };
}
