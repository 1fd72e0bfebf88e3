// Which origins are down. It is the one answer for `remindAfter`, `onReconnect` and `hold`.
import type { auto } from 'angular';
import type { HttpError } from '../../api/errors';
import type { Response } from '../../errors/response';
import { isRead } from '../../support/methods';
import { recall, remember } from '../../support/recall';
import { originOf, parseUrl } from '../../support/urls';
import { includes } from '../../support/values';
import { nextMoment } from '../../tracking';
import type { Clock } from '../call/clock';
import { isOnline } from '../call/no-answer';
import { isUnreachable } from '../call/statuses';
import { isTemplate } from '../call/templates';
import type { EarlierMessage, Series } from './earlier-message';

/** The kind of a call that is for no file. The kind of any other is its extension. */
const NO_FILE = '';

/** It lasts until its origin gives another answer. */
export interface Outage extends Series {
  readonly origin: string;
  /** By the clock. */
  readonly since: number;
  /** The kinds of the calls that have failed. */
  readonly kinds: string[];
  /** The kind of the call whose answer has ended it. */
  endedBy?: string;
}

export class Outages {
  private readonly byOrigin = new Map<string, Outage>();
  /** The origins that are unreachable as far as the user knows. The user may be told after an outage has ended. */
  private readonly told = new Map<string, 'down' | 'back'>();
  /** By origin and kind: the moment of the latest answer that came while the browser said that it was offline. */
  private readonly offlineAnswers = new Map<string, number>();

  /** `onReconnect` waits for an origin while that `isCatchingUp`. */
  constructor(
    private readonly $injector: auto.IInjectorService,
    private readonly clock: Clock,
    private readonly onReconnect: () => void,
    private readonly isCatchingUp: (origin: string) => boolean,
  ) {}

  /** Gives nothing if the call has reached its server. */
  metBy(error: HttpError): Outage | undefined {
    const { kind, status } = error;
    return kind === 'network' || (kind === 'status' && isUnreachable(status)) ? this.at(error) : undefined;
  }

  at({ response }: HttpError): Outage {
    const origin = originOf(response.config.url);
    const outage = recall(this.byOrigin, origin, { origin, since: this.clock.now(), kinds: [] });
    const kind = this.kindOf(response);
    if (!includes(outage.kinds, kind)) outage.kinds.push(kind);
    return outage;
  }

  /** Whether the origin has given an answer that gives hope to a call which has met this outage with this error. */
  isOverFor({ endedBy }: Outage, { response }: HttpError): boolean {
    return endedBy === NO_FILE || (!!endedBy && endedBy === this.kindOf(response));
  }

  /** Whether its origin has given such an answer since this moment, while the browser said that it was offline. */
  hasAnsweredOffline({ response }: HttpError, moment: number): boolean {
    const origin = originOf(response.config.url);
    return [NO_FILE, this.kindOf(response)].some(
      (kind) => (this.offlineAnswers.get(`${origin} ${kind}`) ?? 0) > moment,
    );
  }

  noteTold(outage: Outage, told: EarlierMessage): void {
    outage.told = told;
    remember(this.told, outage.origin, 'down');
  }

  isListening(): boolean {
    return this.byOrigin.size + this.told.size > 0 || !isOnline();
  }

  /** For each attempt whose answer, or lack of one, is not from a cache. */
  noteAnswer(response: Response): void {
    const { status, config } = response;
    const origin = originOf(config.url);
    const outage = this.byOrigin.get(origin);
    // A proxy goes on serving files while the server behind it is down, and a cache while the network is.
    const kind = isRead(config.method) ? this.kindOf(response) : NO_FILE;
    if (status > 0 && !isOnline()) remember(this.offlineAnswers, `${origin} ${kind}`, nextMoment());
    if (isUnreachable(status)) return;
    if (outage && kind !== NO_FILE && !includes(outage.kinds, kind)) return;

    if (outage) outage.endedBy = kind;
    this.byOrigin.delete(origin);
    if (this.told.has(origin)) this.told.set(origin, 'back');
    this.announce();
  }

  /** To be called when an origin may have caught up. */
  announce(): void {
    this.told.forEach((status, origin) => {
      if (status === 'down' || this.isCatchingUp(origin)) return;
      this.told.delete(origin);
      this.onReconnect();
    });
  }

  private kindOf({ config }: Response): string {
    const extension = /\.([a-z]\w*)$/i.exec(parseUrl(config.url).pathname)?.[1];
    return extension ?? (isTemplate(this.$injector, config) ? 'html' : NO_FILE);
  }
}
