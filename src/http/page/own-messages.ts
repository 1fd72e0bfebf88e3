// Tells what `onUnhandled` has put on the page from what the app shows. It sets no timer: each look at the
// page settles whose the messages are that have come since the look before.
import { contains } from '../../support/text';
import { listOf } from '../../support/values';
import { type Messages, plain } from './messages';

/** For this many milliseconds after a run, any new message may be its toast, which may be translated. */
const DRAWING_TIME = 500;
/** For this many, one with the error's text is, as when it has waited for another toast to leave. */
const QUEUEING_TIME = 3000;
const RUN_LIMIT = 20;

/** A run of `onUnhandled` whose toast has not been found yet. */
interface Run {
  readonly text: string;
  readonly elapsed: () => number;
  /** Its age at the latest look. */
  age: number;
}

export class OwnMessages {
  private runs: Run[] = [];
  private seen: Messages = new Map();
  private own: Messages = new Map();

  expect(message: string, elapsed: () => number): void {
    this.runs = [...this.runs, { text: plain(message), elapsed, age: 0 }].slice(-RUN_LIMIT);
  }

  mayBeDrawing(): boolean {
    return this.runs.some(({ age }) => age < DRAWING_TIME);
  }

  /** Gives the messages that are not ours. `isAppsTurn` says that only the app has run since the last look. */
  leaveOut(messages: Messages, isAppsTurn: boolean): Messages {
    const { runs, seen } = this;
    const earlierTexts = listOf(this.own);
    const mayBeAnything = !isAppsTurn && this.mayBeDrawing();
    const own: Messages = new Map();
    const others: Messages = new Map();
    const newTexts: string[] = [];

    messages.forEach((text, element) => {
      const isNew = seen.get(element) !== text;
      // When one of our toasts goes, the others move up, or their container loses a part of its text.
      const isKept = this.own.has(element) && earlierTexts.some((earlier) => contains(earlier, text));
      const isDrawn = isNew && (mayBeAnything || runs.some((run) => contains(text, run.text)));
      (isKept || isDrawn ? own : others).set(element, text);
      if (isNew) newTexts.push(text);
    });

    runs.forEach((run) => (run.age = run.elapsed()));
    this.runs = runs.filter(
      (run) => run.age < QUEUEING_TIME && !newTexts.some((text) => contains(text, run.text)),
    );
    this.seen = messages;
    this.own = own;
    return others;
  }
}
