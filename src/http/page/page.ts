// The shownIn option.
import type { auto } from 'angular';
import { lastAfterDigest } from '../../angular/digest';
import { startStopwatch } from '../../angular/timers';
import type { HttpError } from '../../api/errors';
import type { Response } from '../../errors/response';
import type { FailedCall } from '../../policy/failures/failed-call';
import { SHOWING_TIME } from '../../policy/reporting/waiting';
import { includes, isObject, listOf } from '../../support/values';
import { currentContext, inContext, type Label } from '../../tracking';
import type { Call } from '../call/call';
import { Look } from './look';
import { LookSharing } from './look-sharing';
import type { Message } from './messages';
import type { NewsFinder } from './news';
import { OwnMessages } from './own-messages';
import { Quotes, restates } from './quotes';
import { StandingMessages } from './standing';

/** The page as an answer found it. */
interface Before {
  readonly findNews: NewsFinder;
  readonly elapsed: () => number;
  hasCallFailed: boolean;
  /** If the call has waited: the texts that the digest of its answer has drawn, as an interceptor's message. */
  drawnAtOnce: string[];
}

interface ToastLabel extends Label {
  readonly isToast?: true;
}

export class Page {
  private readonly ownMessages = new OwnMessages();
  private readonly quotes = new Quotes();
  private readonly standingMessages = new StandingMessages();
  private readonly sharing = new LookSharing(() => startStopwatch(this.$injector));
  /** Keyed by the headers function, which a transform gets too, and which a copy of a response shares. */
  private readonly beforeByAnswer = new WeakMap<object, Before>();
  private latestBefore: Before | undefined = undefined;

  constructor(
    private readonly $injector: auto.IInjectorService,
    private readonly selector: string,
  ) {}

  /** To be called as soon as an answer is known to be a failure. Only the first call for each answer looks. */
  noteFailure(headers: unknown): Before {
    const known = isObject(headers) && this.beforeByAnswer.get(headers);
    if (known) return known;

    const findNews = this.look().finder();
    const before: Before = {
      findNews,
      elapsed: startStopwatch(this.$injector),
      hasCallFailed: false,
      drawnAtOnce: [],
    };
    this.latestBefore = before;
    if (isObject(headers)) this.beforeByAnswer.set(headers, before);

    // What the digest of this answer draws is the app's, even while a toast of ours is on its way.
    const mayBeDrawing = this.ownMessages.mayBeDrawing();
    lastAfterDigest(this.$injector.get('$rootScope'), () => {
      if (before.hasCallFailed && !mayBeDrawing) return;
      const look = this.look(true);
      if (!before.hasCallFailed)
        before.drawnAtOnce = listOf(look.compare(findNews).news).map(({ text }) => text);
    });
    return before;
  }

  noteSuccess(response: Response): void {
    this.standingMessages.noteSuccess(response);
  }

  /** An old message does not stand for a failure that `isRepeat`, which is to be collapsed as usual. */
  watchFor(call: Call, error: HttpError, isRepeat: () => boolean): FailedCall['findMessage'] {
    const { ownMessages, quotes } = this;
    const before = this.noteFailure(error.response.headers);
    before.hasCallFailed = true;
    // What has come while the call waited, as for a renewal, is not about its failure.
    const findNews = before.elapsed() < SHOWING_TIME ? before.findNews : this.look().finder();
    const standing = this.standingMessages.noteFailure(call, error);
    const elapsed = startStopwatch(this.$injector);
    ownMessages.noteFailure(error.message);
    quotes.add(error, elapsed);

    return (companions) => {
      const shared = this.look();
      const look = shared.hasMade(findNews) ? this.lookAfresh(false) : shared;
      const { news, candidates } = look.compare(findNews);
      const standingText = isRepeat() ? undefined : standing.text;
      const isAboutIt = (message: Message): boolean =>
        !ownMessages.has(message) &&
        (message.text === standingText ||
          includes(before.drawnAtOnce, message.text) ||
          restates(message, error) ||
          (news.has(message) && !quotes.isAboutOthers(message, error, elapsed(), companions)));

      let found: Message | undefined;
      const isSeen = candidates.some((message) => {
        if (!isAboutIt(message)) return false;
        if (!found || look.canSee(message)) found = message;
        return look.canSee(message);
      });
      if (isSeen || (standingText && !found)) standing.text = found?.text;
      return found && { element: found.element, isSeen };
    };
  }

  /** Runs `onUnhandled`, just after a look has found no message. The work that it starts is followed. */
  runToast<Result>({ message, response }: HttpError, onUnhandled: () => Result): Result {
    const { $injector, ownMessages } = this;
    const toast = ownMessages.expect(message, startStopwatch($injector));
    // Later failures are waiting. Once this toast is found, what the app draws for them cannot be taken for it.
    const ownBefore = this.beforeByAnswer.get(response.headers);
    const findToast = (): unknown => this.latestBefore !== ownBefore && this.lookAfterDigest();

    const label: ToastLabel = {
      isToast: true,
      resume: () => {
        if (!toast.isDrawing && ownMessages.isExpected(toast)) {
          // What has come while the handler was at rest is the app's.
          this.look();
          findToast();
        }
        toast.sinceWork = startStopwatch($injector);
        toast.isDrawing = true;
        return label;
      },
    };
    findToast();
    const otherLabels = (currentContext() ?? []).filter((each: ToastLabel) => !each.isToast);
    return inContext([...otherLabels, label], onUnhandled);
  }

  private lookAfterDigest(): void {
    lastAfterDigest(this.$injector.get('$rootScope'), () => this.look());
  }

  private look(isAppsTurn = false): Look {
    return this.sharing.shared() ?? this.lookAfresh(isAppsTurn);
  }

  private lookAfresh(isAppsTurn: boolean): Look {
    const look = new Look(this.selector);
    this.ownMessages.update(look.messages, isAppsTurn);
    this.sharing.offer(look);
    return look;
  }
}
