// What the app sees of the held calls.
import type { HeldCall, HeldState } from '../../api/http';
import { emit } from '../../policy/events';
import type { Runtime } from '../../policy/runtime';
import { bareUrl } from '../../support/urls';
import { extend, keysOf } from '../../support/values';
import type { Entry } from './entry';
import { type Line, reasonOf } from './line';
import type { Stage } from './state';
import { subjectOf } from './subject';

const STATES: Partial<Record<Stage, HeldState>> = {
  waiting: 'waiting',
  renewing: 'waiting',
  paused: 'paused',
};

type Changing = Pick<HeldCall, 'state' | 'mayHaveArrived' | 'reason' | 'message' | 'retryAt'>;

export interface Publisher {
  /** To be called as an entry comes into the list. `twin` is another with the same request. */
  add(entry: Entry, twin: Entry | undefined): void;
  /** A call that is under way may leave the list before it has one. */
  noteOutcome(entry: Entry): void;
  /** Tells the app, if anything has changed. */
  publish(entries: Entry[], lines: Map<string, Line<Entry>>): void;
}

/** `send` is the user's word for a call. */
export function createPublisher(
  runtime: Runtime,
  listeners: ((calls: HeldCall[]) => unknown)[],
  send: (entry: Entry) => void,
): Publisher {
  const { $injector, log } = runtime;
  const views = new WeakMap<Entry, HeldCall>();
  let published: Entry[] = [];

  /** Returns false if its view was up to date. */
  function refresh(entry: Entry, line: Line<Entry>): boolean {
    const view = views.get(entry)!;
    const { stage, mayHaveArrived = false, isPutOff } = entry.state;
    const present: Changing = {
      state: STATES[stage] ?? 'sending',
      mayHaveArrived,
      reason: reasonOf(entry, line),
      message: entry.error?.serverMessage,
      retryAt: isPutOff ? entry.retryAt : undefined,
    };
    const hasChanged = (keysOf(present) as (keyof Changing)[]).some((key) => view[key] !== present[key]);
    if (hasChanged) extend(view, present);
    return hasChanged;
  }

  return {
    add(entry, twin) {
      if (views.has(entry)) return;
      const same = twin?.body().isExact ? views.get(twin) : undefined;
      const { call, resending, madeAt } = entry;
      const { original } = resending.loop;
      const sent = call.attempt.answer?.response.config;
      const { method = call.method, url } = sent ?? original;
      const { headers } = sent ?? $injector.get('$http').defaults;
      views.set(entry, {
        method: method.toUpperCase(),
        url: bareUrl(url),
        label: call.label(),
        subject: subjectOf(call, [original, { method, url, headers, params: sent?.params as unknown }]),
        since: madeAt,
        sameAs: same?.sameAs ?? same,
        state: 'waiting',
        mayHaveArrived: false,
        send: () => send(entry),
        discard: () => entry.discard(),
      });
    },
    noteOutcome(entry) {
      const view = views.get(entry);
      if (view) extend(view, { outcome: entry.state.outcome });
    },
    publish(entries, lines) {
      const changed = entries.filter(
        (entry, index) => refresh(entry, lines.get(entry.origin)!) || entry !== published[index],
      );
      if (!changed.length && entries.length === published.length) return;
      published = entries;
      const calls = entries.map((entry) => views.get(entry)!);
      emit(runtime, {
        type: 'held',
        calls: entries.map(({ call }, index) => ({ call, held: calls[index] })),
      });
      $injector
        .get('$rootScope')
        .$evalAsync(() => listeners.forEach((listener) => log.callSafely(listener, calls.slice())));
    },
  };
}
