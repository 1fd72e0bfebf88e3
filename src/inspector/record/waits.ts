// The calls that wait to be sent again, and the last that have.
import type { HttpError } from '../../api/errors';
import type { WaitingFor } from '../../policy/decisions';
import type { HeldCall, HeldOutcome, HeldReason } from '../../api/http';

const ENDED_LIMIT = 5;

const WAITING_FOR: Record<WaitingFor, string> = {
  retry: 'its next retry',
  renewal: 'the session to be renewed',
  turn: 'another write of its record, which has to go first',
  hold: 'its server to be back',
};

const PAUSED = 'It is held until the user says so, because';

const HELD: Record<HeldReason, string> = {
  outage: `It is held, and waits for ${WAITING_FOR.hold}.`,
  session: `It is held, and waits for ${WAITING_FOR.renewal}.`,
  behind: 'It is held behind a paused write, until the user has decided on that.',
  'may be done twice': `${PAUSED} it might be done twice.`,
  'fails alone': `${PAUSED} it has failed again although its server answers other calls.`,
  'left the view': `${PAUSED} they have left the view in which they made it.`,
  'too old': `${PAUSED} it has been held for longer than pauseAfter.`,
};

const OUTCOMES: Record<HeldOutcome, string> = {
  saved: ' Then it succeeded.',
  failed: ' Then it failed.',
  discarded: ' Then it was discarded.',
};

export interface Wait {
  readonly id: number;
  readonly name: string;
  /** All that it has waited for, the latest last. */
  readonly reasons: Set<WaitingFor>;
  isWaiting: boolean;
  isHeld?: boolean;
  /** Set if it has ever been held. */
  held?: HeldCall;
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

  noteHeld(calls: { call: object; held: HeldCall }[]): void {
    const held = new Map(calls.map(({ call, held }) => [this.byCall.get(call), held]));
    for (const wait of new Set([...this.listed, ...held.keys()])) {
      if (!wait) continue;
      wait.isHeld = held.has(wait);
      wait.held = held.get(wait) ?? wait.held;
      this.file(wait);
    }
  }

  /** Those that wait come first. */
  list(): Wait[] {
    return [...[...this.listed].sort((first, second) => first.id - second.id), ...this.ended];
  }

  hasEnded(): boolean {
    return this.ended.length > 0;
  }

  clear(): void {
    this.ended = [];
  }

  private file(wait: Wait): void {
    this.ended = this.ended.filter((each) => each !== wait);
    if (wait.isWaiting || wait.isHeld) this.listed.add(wait);
    else {
      this.listed.delete(wait);
      this.ended = [wait, ...this.ended].slice(0, ENDED_LIMIT);
    }
    this.onChange();
  }
}

export function explainWait({ reasons, isWaiting, isHeld, held }: Wait): { state: string; why: string } {
  const causes = [...reasons].map((reason) => WAITING_FOR[reason]);
  if (isHeld && held) {
    const why = held.reason ? HELD[held.reason] : 'It is held, and is being sent.';
    return { state: held.state === 'paused' ? 'paused' : 'held', why };
  }
  if (isWaiting) return { state: 'waiting', why: `It waits for ${causes.at(-1)}.` };
  const outcome = held?.outcome ? OUTCOMES[held.outcome] : '';
  return { state: 'waited', why: `It waited for ${causes.join(', and then for ')}.${outcome}` };
}
