// The shownIn option.
import type { auto } from 'angular';
import { lastAfterDigest } from '../../angular/digest';
import { startStopwatch } from '../../angular/timers';
import type { HttpError } from '../../api/errors';
import type { FailedCall } from '../../policy/failures/failed-call';
import { SHOWING_TIME } from '../../policy/reporting/waiting';
import { includes, isObject, listOf } from '../../support/values';
import { currentContext, inContext, type Label } from '../../tracking';
import { Look } from './look';
import { createLookSharing } from './look-sharing';
import type { Message } from './messages';
import type { NewsFinder } from './news';
import { createOwnMessages } from './own-messages';
import { createQuotes, restates } from './quotes';
import type { Standing } from './standing';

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

export interface Page {
  /** To be called as soon as an answer is known to be a failure. Only the first call for each answer looks. */
  noteFailure(headers: unknown): void;
  /** An old message does not stand for a failure that `isRepeat`, which is to be collapsed as usual. */
  watchFor(error: HttpError, standing: Standing, isRepeat: () => boolean): FailedCall['findMessage'];
  /** Runs `onUnhandled`, just after a look has found no message. The work that it starts is followed. */
  runToast<Result>(error: HttpError, onUnhandled: () => Result): Result;
}

export function createPage($injector: auto.IInjectorService, selector: string): Page {
  const ownMessages = createOwnMessages();
  const quotes = createQuotes();
  const sharing = createLookSharing($injector);
  /** Keyed by the headers function, which a transform gets too, and which a copy of a response shares. */
  const beforeByAnswer = new WeakMap<object, Before>();
  let latestBefore: Before | undefined;

  function takeLook(isAppsTurn = false): Look {
    return sharing.shared() ?? lookAfresh(isAppsTurn);
  }

  function lookAfresh(isAppsTurn: boolean): Look {
    const look = new Look(selector);
    ownMessages.update(look.messages, isAppsTurn);
    sharing.offer(look);
    return look;
  }

  function noteFailure(headers: unknown): Before {
    const known = isObject(headers) && beforeByAnswer.get(headers);
    if (known) return known;
    const findNews = takeLook().finder();
    const before: Before = {
      findNews,
      elapsed: startStopwatch($injector),
      hasCallFailed: false,
      drawnAtOnce: [],
    };
    latestBefore = before;
    if (isObject(headers)) beforeByAnswer.set(headers, before);

    // What the digest of this answer draws is the app's, even while a toast of ours is on its way.
    const mayBeDrawing = ownMessages.mayBeDrawing();
    lastAfterDigest($injector.get('$rootScope'), () => {
      if (before.hasCallFailed && !mayBeDrawing) return;
      const look = takeLook(true);
      if (!before.hasCallFailed)
        before.drawnAtOnce = listOf(look.compare(findNews).news).map(({ text }) => text);
    });
    return before;
  }

  function watchFor(
    error: HttpError,
    standing: Standing,
    isRepeat: () => boolean,
  ): FailedCall['findMessage'] {
    const before = noteFailure(error.response.headers);
    before.hasCallFailed = true;
    // What has come while the call waited, as for a renewal, is not about its failure.
    const findNews = before.elapsed() < SHOWING_TIME ? before.findNews : takeLook().finder();
    const elapsed = startStopwatch($injector);
    ownMessages.noteFailure(error.message);
    quotes.add(error, elapsed);

    return (companions) => {
      const shared = takeLook();
      const look = shared.ownFinder === findNews ? lookAfresh(false) : shared;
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

  function runToast<Result>({ message, response }: HttpError, onUnhandled: () => Result): Result {
    const toast = ownMessages.expect(message, startStopwatch($injector));
    const ownBefore = beforeByAnswer.get(response.headers);
    function findToast(): void {
      // Later failures are waiting. Once this toast is found, what the app draws for them cannot be taken for it.
      if (latestBefore !== ownBefore) lastAfterDigest($injector.get('$rootScope'), () => takeLook());
    }
    const label: ToastLabel = {
      isToast: true,
      resume() {
        if (!toast.isDrawing && ownMessages.isExpected(toast)) {
          // What has come while the handler was at rest is the app's.
          takeLook();
          findToast();
        }
        toast.sinceWork = startStopwatch($injector);
        toast.isDrawing = true;
        return label;
      },
    };
    findToast();
    const otherLabels = (currentContext() ?? []).filter((each: ToastLabel) => !each.isToast);
    return inContext(otherLabels.concat(label), onUnhandled);
  }

  return { noteFailure, watchFor, runToast };
}
