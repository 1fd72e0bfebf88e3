// The servers that cannot be reached, for `remindAfter` and `onReconnect`.
import type { HttpError } from '../../api/errors';
import type { Response } from '../../errors/response';
import { recall } from '../../support/recall';
import { originOf } from '../../support/urls';
import { isUnreachable } from '../call/statuses';
import type { Series, EarlierMessage } from './earlier-message';

/** It lasts until its origin gives another answer. */
export interface Outage extends Series {
  readonly origin: string;
  hasEnded: boolean;
}

export class Outages {
  private readonly byOrigin = new Map<string, Outage>();
  /** The origins that are unreachable as far as the user knows. The user may be told after an outage has ended. */
  private readonly toldOrigins = new Map<string, true>();

  constructor(private readonly onReconnect: () => void) {}

  /** Gives nothing if the call has reached its server. */
  metBy(error: HttpError): Outage | undefined {
    const { kind, status } = error;
    return kind === 'network' || (kind === 'status' && isUnreachable(status)) ? this.at(error) : undefined;
  }

  at({ response }: HttpError): Outage {
    const origin = originOf(response.config.url);
    return recall(this.byOrigin, origin, { origin, hasEnded: false });
  }

  noteTold(outage: Outage, told: EarlierMessage): void {
    outage.told = told;
    recall(this.toldOrigins, outage.origin, true);
  }

  isListening(): boolean {
    return this.byOrigin.size + this.toldOrigins.size > 0;
  }

  /** For each attempt whose answer, or lack of one, is not from a cache. */
  noteAnswer({ status, config }: Response): void {
    if (isUnreachable(status)) return;
    const origin = originOf(config.url);
    const outage = this.byOrigin.get(origin);
    if (outage) outage.hasEnded = true;
    this.byOrigin.delete(origin);
    if (this.toldOrigins.delete(origin)) this.onReconnect();
  }
}
