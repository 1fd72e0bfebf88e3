// Which origins are down. It is the one answer for `remindAfter`, `onReconnect` and `hold`.
import type { auto } from 'angular';
import type { HttpError } from '../../api/errors';
import type { Response } from '../../errors/response';
import { isRead } from '../../support/methods';
import { recall, remember } from '../../support/recall';
import { isUnreachable } from '../../support/statuses';
import { originOf, parseUrl } from '../../support/urls';
import { includes } from '../../support/values';
import { nextMoment } from '../../tracking';
import type { Clock } from '../call/clock';
import { isOnline } from '../call/no-answer';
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

export interface Outages {
  /** Gives nothing if the call has reached its server. */
  metBy(error: HttpError): Outage | undefined;
  at(error: HttpError): Outage;
  /** Whether the origin has given an answer that gives hope to a call which has met this outage with this error. */
  isOverFor(outage: Outage, error: HttpError): boolean;
  /** Whether its origin has given such an answer since this moment, while the browser said that it was offline. */
  hasAnsweredOffline(error: HttpError, moment: number): boolean;
  noteTold(outage: Outage, told: EarlierMessage): void;
  isListening(): boolean;
  /** For each attempt whose answer, or lack of one, is not from a cache. */
  noteAnswer(response: Response): void;
  /** To be called when an origin may have caught up. */
  announce(): void;
}

/** `onReconnect` waits for an origin while that `isCatchingUp`. */
export function createOutages(
  $injector: auto.IInjectorService,
  clock: Clock,
  onReconnect: () => void,
  isCatchingUp: (origin: string) => boolean,
): Outages {
  const byOrigin = new Map<string, Outage>();
  /** The origins that are unreachable as far as the user knows. The user may be told after an outage has ended. */
  const toldOrigins = new Map<string, 'down' | 'back'>();
  /** By origin and kind: the moment of the latest answer that came while the browser said that it was offline. */
  const offlineAnswers = new Map<string, number>();

  function kindOf({ config }: Response): string {
    const extension = /\.([a-z]\w*)$/i.exec(parseUrl(config.url).pathname)?.[1];
    return extension ?? (isTemplate($injector, config) ? 'html' : NO_FILE);
  }

  function at({ response }: HttpError): Outage {
    const origin = originOf(response.config.url);
    const outage = recall(byOrigin, origin, { origin, since: clock.now(), kinds: [] });
    const kind = kindOf(response);
    if (!includes(outage.kinds, kind)) outage.kinds.push(kind);
    return outage;
  }

  function announce(): void {
    toldOrigins.forEach((status, origin) => {
      if (status === 'down' || isCatchingUp(origin)) return;
      toldOrigins.delete(origin);
      onReconnect();
    });
  }

  return {
    metBy(error) {
      const { kind, status } = error;
      return kind === 'network' || (kind === 'status' && isUnreachable(status)) ? at(error) : undefined;
    },
    at,
    isOverFor: ({ endedBy }, { response }) =>
      endedBy === NO_FILE || (!!endedBy && endedBy === kindOf(response)),
    hasAnsweredOffline({ response }, moment) {
      const origin = originOf(response.config.url);
      return [NO_FILE, kindOf(response)].some(
        (kind) => (offlineAnswers.get(`${origin} ${kind}`) ?? 0) > moment,
      );
    },
    noteTold(outage, told) {
      outage.told = told;
      remember(toldOrigins, outage.origin, 'down');
    },
    isListening: () => byOrigin.size + toldOrigins.size > 0 || !isOnline(),
    noteAnswer(response) {
      const { status, config } = response;
      const origin = originOf(config.url);
      const outage = byOrigin.get(origin);
      // A proxy goes on serving files while the server behind it is down, and a cache while the network is.
      const kind = isRead(config.method) ? kindOf(response) : NO_FILE;
      if (status > 0 && !isOnline()) remember(offlineAnswers, `${origin} ${kind}`, nextMoment());
      if (isUnreachable(status)) return;
      if (outage && kind !== NO_FILE && !includes(outage.kinds, kind)) return;

      if (outage) outage.endedBy = kind;
      byOrigin.delete(origin);
      if (toldOrigins.has(origin)) toldOrigins.set(origin, 'back');
      announce();
    },
    announce,
  };
}
