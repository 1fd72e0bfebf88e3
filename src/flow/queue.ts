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

/** Entries are linked, because `shift()` takes time in proportion to a long array's length. */
interface Entry {
  readonly task: () => unknown;
  readonly deferred: IDeferred<unknown>;
  /** A task belongs to the work that added it, not to the task that ran before. */
  readonly context: Context;
  next: Entry | undefined;
}

export function queue({ $q }: Runtime, options?: QueueOptions): Queue {
  const { concurrency = 1 } = checkOptions('$q.queue', options, { concurrency: CONCURRENCY });
  let first: Entry | undefined;
  let last: Entry | undefined;
  let size = 0;
  let running = 0;
  let idle: IDeferred<void> | undefined;

  function take(entry: Entry): Entry {
    first = entry.next;
    entry.next = undefined;
    if (!--size) last = undefined;
    return entry;
  }

  function advance(): void {
    while (first && running < concurrency) start(take(first));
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
      const entry: Entry = { task, deferred: $q.defer(), context: currentContext(), next: undefined };
      if (last) last.next = entry;
      else first = entry;
      last = entry;
      size++;
      advance();
      return entry.deferred.promise as IPromise<Awaited<Result>>;
    },
    idle: () => (running ? (idle ||= $q.defer<void>()).promise : $q.when()),
    clear() {
      while (first) take(first).deferred.reject(new CancelledError());
    },
    get size() {
      return size;
    },
    get running() {
      return running;
    },
  };
}
