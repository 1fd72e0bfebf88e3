// The shownIn option.
import type { auto } from 'angular';
import { lastAfterDigest } from '../../angular/digest';
import { startStopwatch } from '../../angular/timers';
import type { HttpError } from '../../api/errors';
import { contains } from '../../support/text';
import { isObject, keysOf } from '../../support/values';
import { type Messages, plain, readMessages } from './messages';
import { OwnMessages } from './own-messages';

/** The texts that were there when an answer arrived. The app may keep a response, but that keeps no element. */
type Earlier = WeakMap<Element, string>;

export class Page {
  private readonly ownMessages = new OwnMessages();
  /** Keyed by the headers function, which a transform gets too, and which a copy of a response shares. */
  private readonly earlierByAnswer = new WeakMap<object, Earlier>();
  private latest: Earlier | undefined = undefined;

  constructor(
    private readonly $injector: auto.IInjectorService,
    private readonly selector: string,
  ) {}

  /** To be called as soon as an answer is known to be a failure. Only the first call for each answer looks. */
  noteFailure(headers: unknown): Earlier {
    const known = isObject(headers) && this.earlierByAnswer.get(headers);
    if (known) return known;

    const earlier: Earlier = (this.latest = new WeakMap());
    this.look().forEach((text, element) => earlier.set(element, text));
    if (isObject(headers)) this.earlierByAnswer.set(headers, earlier);
    // What the digest of this answer draws is the app's, even while a toast of ours is on its way.
    if (this.ownMessages.mayBeDrawing()) this.lookAfterDigest(true);
    return earlier;
  }

  /** Returns a function that says whether the page has shown this failure. */
  watchFor(error: HttpError): () => boolean {
    const earlier = this.noteFailure(error.response.headers);
    return () => {
      const telling = textsOf(error);
      let isShown = false;
      this.look().forEach((text, element) => {
        // A form that is sent again may show the same error without ever clearing it.
        isShown ||= earlier.get(element) !== text || telling.some((each) => contains(text, each));
      });
      return isShown;
    };
  }

  /** To be called when a look has found that a failure is not shown, just before `onUnhandled` runs. */
  expectToast({ message, response }: HttpError): void {
    this.ownMessages.expect(message, startStopwatch(this.$injector));
    // Later failures are waiting. Once this toast is found, what the app draws for them cannot be taken for it.
    if (this.latest !== this.earlierByAnswer.get(response.headers)) this.lookAfterDigest(false);
  }

  private lookAfterDigest(isAppsTurn: boolean): void {
    lastAfterDigest(this.$injector.get('$rootScope'), () => this.look(isAppsTurn));
  }

  private look(isAppsTurn = false): Messages {
    return this.ownMessages.leaveOut(readMessages(this.selector), isAppsTurn);
  }
}

function textsOf({ serverMessage, fieldErrors }: HttpError): string[] {
  const texts = serverMessage ? [serverMessage] : [];
  keysOf(fieldErrors).forEach((field) => texts.push(...fieldErrors[field]));
  return texts.map(plain);
}
