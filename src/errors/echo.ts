// Some servers answer a failure with the request's own body. What the user wrote is then no message of theirs.
import type { IRequestConfig } from 'angular';
import { recall } from '../support/recall';
import { contains, wordsOf } from '../support/text';
import { includes, isString, probe, setOf } from '../support/values';
import { isComplaint } from './complaints';
import { forEachPart, type Name } from './request-parts';
import { isOldError } from './sent-secrets';

/** A validation message is this short, and what a user writes seldom is. */
const LONGEST_COMPLAINT = 60;

/** To look for so many in a long text is faster than to parse that. */
const FEW_TEXTS = 20;

interface Part {
  readonly name: Name;
  readonly value: string;
}

/** The latest messages that were no echo. A form that keeps one in its model sends it back. */
const serversWords = new Map<string, boolean>();

export function noteServersWords(message: string): void {
  recall(serversWords, message, true);
}

/** Those of a body's texts that are a part of the request, if the body repeats all of that. */
export function echoesAmong(texts: string[], { data, params }: IRequestConfig, body: unknown): string[] {
  const request: unknown = data ?? params;
  // A request that is one long text is costly to take apart.
  const mayBeSent = (text: string): boolean =>
    !isString(request) || text.split(/[^a-z\d]+/i).every((word) => contains(request, word));
  const suspects = setOf<unknown>(texts.filter((text) => !serversWords.has(text)));
  if (!suspects.size || (texts.length <= FEW_TEXTS && !texts.some(mayBeSent))) return [];
  return probe(() => findEchoes(suspects, request, body)) ?? [];
}

function findEchoes(suspects: Set<unknown>, request: unknown, body: unknown): string[] {
  const wholeText = isString(body) && suspects.has(body.trim()) ? [body.trim()] : [];
  const found = partsOf(request, (value) => suspects.has(String(value).trim()));
  if (!found.length && !wholeText.length) return [];

  const sent = partsOf(request);
  const isSameText = isString(request) && isString(body) && request.trim() === body.trim();
  if (!isSameText && !(sent.length && holdsAll(partsOf(body), sent))) return [];
  // A form's old errors were the server's own words.
  const written = found.filter((part) => !isOldError(part.name.path) && !complainsOfField(part, sent));
  return wholeText.concat(written.map(({ value }) => value));
}

function partsOf(whole: unknown, isWanted?: (value: unknown) => boolean): Part[] {
  const parts: Part[] = [];
  forEachPart([whole], (value, name) => {
    if (!isWanted || isWanted(value)) parts.push({ name, value: String(value).trim() });
  });
  return parts;
}

/** Only the last key of each counts, since the server may have put the request in an envelope. */
function holdsAll(held: Part[], wanted: Part[]): boolean {
  const pairOf = ({ name, value }: Part): string => `${name.key}=${value}`;
  const pairs = setOf(held.map(pairOf));
  return wanted.every((part) => pairs.has(pairOf(part)));
}

/** As "That name is taken." beside a `name`. */
function complainsOfField({ name, value }: Part, sent: Part[]): boolean {
  if (value.length > LONGEST_COMPLAINT || !/message$/i.test(name.key) || !isComplaint(value)) return false;
  const words = wordsOf(value).toLowerCase().split(' ');
  // Keys such as `to` and `id` are in many a sentence by chance.
  const isNamed = (key: string): boolean => key.length > 2 && includes(words, key.toLowerCase());
  return sent.some((other) => other.name !== name && isNamed(other.name.key));
}
