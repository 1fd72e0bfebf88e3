// Which failure a message is about, as far as its text tells.
import type { HttpError } from '../../api/errors';
import { remember } from '../../support/recall';
import { contains } from '../../support/text';
import { keysOf, listOf } from '../../support/values';
import { type Message, plain } from './messages';

/** A failure that came up to this many milliseconds before another may get its message during that one's wait. */
const OVERLAP = 1000;

interface Quotable {
  readonly text: string;
  readonly kindAndStatus: string;
  readonly elapsed: () => number;
}

/** The texts of the latest failures. */
export interface Quotes {
  add(error: HttpError, elapsed: () => number): void;
  /** Whether news quotes failures of another kind or status, and neither this one nor any of its companions. */
  isAboutOthers(message: Message, error: HttpError, age: number, companions: HttpError[]): boolean;
}

export function createQuotes(): Quotes {
  const quotables = new Map<string, Quotable>();
  return {
    add(error, elapsed) {
      const kindAndStatus = kindAndStatusOf(error);
      textsOf(error).forEach((text) =>
        remember(quotables, kindAndStatus + text, { text, kindAndStatus, elapsed }),
      );
    },
    isAboutOthers({ text }, error, age, companions) {
      const quoted = listOf(quotables).filter(
        (each) => contains(text, each.text) && each.elapsed() <= age + OVERLAP,
      );
      return (
        quoted.length > 0 &&
        quoted.every(({ kindAndStatus }) => kindAndStatus !== kindAndStatusOf(error)) &&
        !companions.some((companion) => textsOf(companion).some((each) => contains(text, each)))
      );
    },
  };
}

/** For a message that is no news, and so has to say more: a form that is sent again may never clear its errors. */
export function restates({ text, lines }: Message, { serverMessage, fieldErrors }: HttpError): boolean {
  if (serverMessage && contains(text, plain(serverMessage))) return true;
  return keysOf(fieldErrors).some((field) =>
    fieldErrors[field]
      .map(plain)
      .some((complaint) =>
        lines.some((line) => line === complaint || (contains(line, complaint) && namesField(line, field))),
      ),
  );
}

/** `user.first_name` is named by "First name", but `name` is not by "Username". */
function namesField(line: string, field: string): boolean {
  const name =
    field
      .replace(/(\W\d*)+$/, '')
      .split(/[.[]/)
      .pop() ?? '';
  return contains(wordsIn(line), wordsIn(name.replace(/([a-z])([A-Z])/g, '$1 $2')));
}

function wordsIn(text: string): string {
  return ` ${plain(text.replace(/[!-/:-@[-`]/g, ' '))} `;
}

function textsOf({ message, fieldErrors }: HttpError): string[] {
  const texts = [message];
  keysOf(fieldErrors).forEach((field) => texts.push(...fieldErrors[field]));
  return texts.map(plain);
}

function kindAndStatusOf({ kind, status }: HttpError): string {
  return `${kind} ${status} `;
}
