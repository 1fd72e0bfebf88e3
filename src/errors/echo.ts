// Some servers answer a failure with the request's own body. What the user wrote is then no message of theirs.
import type { IRequestConfig } from 'angular';
import { recall } from '../support/recall';
import { wordsOf } from '../support/text';
import { includes, isString, probe } from '../support/values';
import { isComplaint } from './complaints';
import { partsIn, type RequestPart } from './request-parts';
import { isOldError } from './sent-secrets';

/** A validation message is this short, and what a user writes seldom is. */
const LONGEST_COMPLAINT = 60;

/** The latest messages that were no echo. A form that keeps one in its model sends it back. */
const serversWords = new Map<string, boolean>();

export function noteServersWords(message: string): void {
  recall(serversWords, message, true);
}

export class Echo {
  private texts: Set<string> | undefined = undefined;

  constructor(
    private readonly config: IRequestConfig,
    private readonly body: unknown,
  ) {}

  /** Whether the body repeats the whole request, and this text is a part of that. */
  has(text: string): boolean {
    if (serversWords.has(text)) return false;
    return (this.texts ??= probe(() => this.findTexts()) ?? new Set()).has(text);
  }

  private findTexts(): Set<string> {
    const { body, config } = this;
    const request: unknown = config.data ?? config.params;
    const sent = partsIn(request);
    const texts = new Set<string>();
    const isSameText = isString(request) && isString(body) && request.trim() === body.trim();
    if (!isSameText && !(sent.length && holdsAll(partsIn(body), sent))) return texts;

    if (isString(body)) texts.add(body.trim());
    // A form's old errors were the server's own words.
    sent.forEach(
      (part) => isOldError(part.name) || complainsOfField(part, sent) || texts.add(part.value.trim()),
    );
    return texts;
  }
}

/** Only the last key of each counts, since the server may have put the request in an envelope. */
function holdsAll(held: RequestPart[], wanted: RequestPart[]): boolean {
  const pairOf = ({ name, value }: RequestPart): string => `${lastKeyOf(name)}=${value.trim()}`;
  const pairs = new Set<string>();
  held.forEach((part) => pairs.add(pairOf(part)));
  return wanted.every((part) => pairs.has(pairOf(part)));
}

/** As "That name is taken." beside a `name`. */
function complainsOfField({ name, value }: RequestPart, sent: RequestPart[]): boolean {
  if (value.length > LONGEST_COMPLAINT || !/message$/i.test(name) || !isComplaint(value)) return false;
  const words = wordsOf(value).toLowerCase().split(' ');
  // Keys such as `to` and `id` are in many a sentence by chance.
  const isNamed = (key: string): boolean => key.length > 2 && includes(words, key.toLowerCase());
  return sent.some((other) => other.name !== name && isNamed(lastKeyOf(other.name)));
}

function lastKeyOf(name: string): string {
  return name.trim().split(' ').pop()!;
}
