// The calls that wait to be sent again, and the last that have.
import type { HttpError } from '../../api/errors';
import type { Pause, WaitingFor } from '../../policy/decisions';
import type { HeldState } from '../../api/http';

const ENDED_LIMIT = 5;

const WAITING_FOR: Record<WaitingFor, string> = {
  retry: 'its next retry',
  renewal: 'the session to be renewed',
  turn: 'another write of its record, which has to go first',
  hold: 'its server to be back',
};

const PAUSES: Record<Pause, string> = {
  'may be done twice': 'it might be done twice',
  'fails alone': 'it has failed again although its server answers other calls',
  'too old': 'it has been held for ten minutes',
};

export interface Wait {
  readonly id: number;
  readonly name: string;
  /** All that it has waited for, the latest last. */
  readonly reasons: Set<WaitingFor>;
  isWaiting: boolean;
  held?: { readonly state: HeldState; readonly pause: Pause | undefined };
}

export class Waits {
  private readonly listed = new Set<Wait>();
  private readonly byCall = new WeakMap<object, Wait>();
  private ended: Wait[] = [];
  private count = 0;

  constructor(private readonly onChange: () => void) {}

  /** With no `why`, the wait is over. */
  note(call: object, { method, url }: HttpError, why: WaitingFor | undefined): void {
    const wait = this.byCall.get(call) ?? {
      id: ++this.count,
      name: `${method} ${url}`,
      reasons: new Set(),
      isWaiting: false,
    };
    this.byCall.set(call, wait);
    wait.isWaiting = !!why;
    if (why) {
      wait.reasons.delete(why);
      wait.reasons.add(why);
    }
    this.file(wait);
  }

  noteHeld(calls: { call: object; state: HeldState; pause: Pause | undefined }[]): void {
    const held = new Map(calls.map(({ call, state, pause }) => [this.byCall.get(call), { state, pause }]));
    for (const wait of new Set([...this.listed, ...held.keys()])) {
      if (!wait) continue;
      wait.held = held.get(wait);
      this.file(wait);
    }
  }

  /** Those that wait come first. */
  list(): Wait[] {
    return [...[...this.listed].sort((first, second) => first.id - second.id), ...this.ended];
  }

  clear(): void {
    this.ended = [];
  }

  private file(wait: Wait): void {
    this.ended = this.ended.filter((each) => each !== wait);
    if (wait.isWaiting || wait.held) this.listed.add(wait);
    else {
      this.listed.delete(wait);
      this.ended = [wait, ...this.ended].slice(0, ENDED_LIMIT);
    }
    this.onChange();
  }
}

export function explainWait({ reasons, isWaiting, held }: Wait): { state: string; why: string } {
  const causes = [...reasons].map((reason) => WAITING_FOR[reason]);
  if (held?.pause)
    return { state: 'paused', why: `It is held until the user says so, because ${PAUSES[held.pause]}.` };
  if (held) return { state: 'held', why: `It is held, and waits for ${WAITING_FOR.hold}.` };
  if (isWaiting) return { state: 'waiting', why: `It waits for ${causes.at(-1)}.` };
  return { state: 'waited', why: `It waited for ${causes.join(', and then for ')}.` };
}
