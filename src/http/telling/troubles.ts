// Remembers the failures that go on, for `remindAfter` and `onReconnect`.
import type { HttpError } from '../../api/errors';
import type { Response } from '../../errors/response';
import { bareUrl, originOf } from '../../support/urls';
import { includes } from '../../support/values';

/** For calls, and for origins. To forget one costs at most a reminder that comes early. */
const MEMORY_LIMIT = 200;

/** What a proxy says when it cannot reach the server. */
const GATEWAY_STATUSES = [502, 503, 504];

/** A time at which the user was told. */
export interface Telling {
  readonly elapsed: () => number;
  /** False if `onUnhandled` rethrew. */
  readonly wasTaken: boolean;
}

/** A failure, and those that repeat it. */
interface Series {
  latest?: Telling;
}

export interface Trouble {
  noteTold(telling: Telling): void;
  /** Gives nothing unless the failure repeats one that the user was told of within this time. */
  toldWithin(milliseconds: number): Telling | undefined;
}

export class Troubles {
  /** By method and URL, and then by kind and status. A success ends them. */
  private readonly failingCalls = new Map<string, Record<string, Series | undefined>>();
  /** By origin. An answer ends it. */
  private readonly outages = new Map<string, Series>();
  /** The origins that are unreachable as far as the user knows. */
  private readonly toldOutages = new Map<string, true>();

  constructor(private readonly onReconnect: () => void) {}

  noteFailure({ kind, status, response }: HttpError): Trouble {
    const ofCall = recall(this.failingCalls, methodAndUrlOf(response), {});
    const series = [(ofCall[`${kind} ${status}`] ??= {})];
    const isUnreachable = kind === 'network' || includes(GATEWAY_STATUSES, status);
    const origin = isUnreachable ? originOf(response.config.url) : undefined;
    if (origin !== undefined) series.push(recall(this.outages, origin, {}));

    return {
      noteTold: (telling) => {
        series.forEach((each) => (each.latest = telling));
        if (origin !== undefined) recall(this.toldOutages, origin, true);
      },
      toldWithin: (milliseconds) =>
        series.filter(({ latest }) => latest && latest.elapsed() < milliseconds)[0]?.latest,
    };
  }

  hasOutage(): boolean {
    return this.outages.size + this.toldOutages.size > 0;
  }

  /** For each attempt whose answer, or lack of one, is not from a cache. */
  noteAnswer({ status, config }: Response): void {
    const { outages, toldOutages } = this;
    if (status <= 0 || includes(GATEWAY_STATUSES, status)) return;
    const origin = originOf(config.url);
    outages.delete(origin);
    if (toldOutages.delete(origin)) this.onReconnect();
  }

  noteSuccess(response: Response): void {
    if (this.failingCalls.size) this.failingCalls.delete(methodAndUrlOf(response));
  }
}

function methodAndUrlOf({ config }: Response): string {
  return `${config.method} ${bareUrl(config.url)}`;
}

/** The entry for a key, which begins as `initial`. A full map forgets the entry that was needed longest ago. */
function recall<Entry>(entries: Map<string, Entry>, key: string, initial: Entry): Entry {
  const entry = entries.get(key) ?? initial;
  entries.delete(key);
  entries.set(key, entry);
  if (entries.size > MEMORY_LIMIT)
    entries.forEach((_entry, oldest) => entries.size > MEMORY_LIMIT && entries.delete(oldest));
  return entry;
}
