// The shownIn option.
import type { auto } from 'angular';
import { lastAfterDigest } from '../../angular/digest';
import { startStopwatch } from '../../angular/timers';
import type { HttpError } from '../../api/errors';
import type { FailedCall } from '../../policy/failed-call';
import { includes, isObject } from '../../support/values';
import { currentContext, inContext, type Label } from '../../tracking';
import { type Message, readMessages } from './messages';
import { compareWith, type NewsFinder } from './news';
import { OwnMessages } from './own-messages';
import { Quotes, restates } from './quotes';
import { canBeSeen, isTransparent } from './visibility';

interface ToastLabel extends Label {
  readonly isToast?: true;
}

export class Page {
  private readonly ownMessages = new OwnMessages();
  private readonly quotes = new Quotes();
  /** Keyed by the headers function, which a transform gets too, and which a copy of a response shares. */
  private readonly findersByAnswer = new WeakMap<object, NewsFinder>();
  private latestFinder: NewsFinder | undefined = undefined;

  constructor(
    private readonly $injector: auto.IInjectorService,
    private readonly selector: string,
  ) {}

  /** To be called as soon as an answer is known to be a failure. Only the first call for each answer looks. */
  noteFailure(headers: unknown): NewsFinder {
    const known = isObject(headers) && this.findersByAnswer.get(headers);
    if (known) return known;

    const findNews = compareWith(this.look().filter(({ element }) => !isTransparent(element)));
    this.latestFinder = findNews;
    if (isObject(headers)) this.findersByAnswer.set(headers, findNews);
    // What the digest of this answer draws is the app's, even while a toast of ours is on its way.
    if (this.ownMessages.mayBeDrawing()) this.lookAfterDigest(true);
    return findNews;
  }

  watchFor(error: HttpError): FailedCall['findMessage'] {
    const { ownMessages, quotes } = this;
    const findNews = this.noteFailure(error.response.headers);
    const elapsed = startStopwatch(this.$injector);
    ownMessages.noteFailure(error.message);
    quotes.add(error, elapsed);

    return (companions) => {
      const messages = this.look();
      const news = findNews(messages);
      const isAboutIt = (message: Message): boolean =>
        restates(message, error) ||
        (includes(news, message) && !quotes.isAboutOthers(message, error, elapsed(), companions));
      const elements = messages
        .filter((message) => !ownMessages.has(message) && isAboutIt(message))
        .map(({ element }) => element);

      let [element] = elements;
      const isSeen = elements.some((each) => canBeSeen(each) && (element = each));
      return element && { element, isSeen };
    };
  }

  /** Runs `onUnhandled`, just after a look has found no message. The work that it starts is followed. */
  runToast<Result>({ message, response }: HttpError, onUnhandled: () => Result): Result {
    const { $injector, ownMessages } = this;
    const toast = ownMessages.expect(message, startStopwatch($injector));
    // Later failures are waiting. Once this toast is found, what the app draws for them cannot be taken for it.
    const ownFinder = this.findersByAnswer.get(response.headers);
    const findToast = (): unknown => this.latestFinder !== ownFinder && this.lookAfterDigest(false);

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

  private lookAfterDigest(isAppsTurn: boolean): void {
    lastAfterDigest(this.$injector.get('$rootScope'), () => this.look(isAppsTurn));
  }

  private look(isAppsTurn = false): Message[] {
    const messages = readMessages(this.selector);
    this.ownMessages.update(messages, isAppsTurn);
    return messages;
  }
}
