// What a call is called.
import { isRead } from '../support/methods';
import type { Texts } from './texts';

/** The button of a dialog that only asks says nothing of what is done. */
const CONFIRMATION = /^(yes|ok(ay)?|ja|oui|s[iíì]m?|tak|да|confirm)[.!]?$/i;

interface Named {
  readonly method: string;
  readonly label?: string;
}

export function ownLabelOf({ label }: Named): string | undefined {
  return label && !CONFIRMATION.test(label) ? label : undefined;
}

export function labelOf(call: Named, texts: Texts): string {
  const { method } = call;
  const plainWord = method === 'DELETE' ? 'deletion' : isRead(method) ? 'loading' : 'change';
  return ownLabelOf(call) ?? texts.say(plainWord, {}, method === 'DELETE' ? 'change' : undefined);
}

export function timeOf(date: number): string {
  return new Date(date).toLocaleTimeString();
}
