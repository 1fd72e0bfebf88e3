// What an element can be called in a selector, and what those names say.
import { wordsOf } from '../../support/text';
import { escapeName } from './escaping';

const ANCESTOR_LIMIT = 6;

const ERROR = /\b(err(or)?s?|danger|fail(ed|ure)?|invalid|problems?|fault|negative|critical|fatal)\b|error/i;
const MESSAGE =
  /\b(alert|warn(ing)?|toast|notif\w*|notice|messages?|msg|flash|growl|snackbar|help|banner)\b/i;
const GOOD_NEWS = /\b(success|info|loading|spinner|progress)\b/i;

/** AngularJS's own, ngAnimate's, a button's or an icon's, and those that a program has numbered. */
const NO_NAME = /^(ng-|_|btn|fa-|glyphicon)|-(add|remove)(-active)?$|\d/;
/** These are no names either, unless they say "error", as `first-name-error` does. */
const STATE = /^(in|show|shown|open|visible|fade|hide|hidden)$|anim|(^|-)(active|enter|leave)(-|$)/i;
const PLACE = /^(row|clearfix|odd|even)$|(^|-)(col|first|last|top|bottom|left|right|center)(-|$)/i;

export const saysError = (name: string): boolean => ERROR.test(wordsOf(name));
export const saysMessage = (name: string): boolean => MESSAGE.test(wordsOf(name));
export const saysGoodNews = (name: string): boolean => GOOD_NEWS.test(wordsOf(name));

/** Each is a selector. Classes come first, because an app uses them for its other messages too. */
export function namesOf(element: Element): string[] {
  const { classList, localName } = element;
  const id = element.getAttribute('id') ?? '';
  return [
    ...[...classList].filter(isName).map((name) => `.${escapeName(name)}`),
    ...(isName(id) ? [`#${escapeName(id)}`] : []),
    ...(localName.includes('-') && isName(localName) ? [escapeName(localName)] : []),
    ...(element.getAttribute('role') === 'alert' ? ['[role=alert]'] : []),
  ];
}

/** The elements that hold a text, from the inside out. */
export function holdersOf(node: Text): Element[] {
  const holders: Element[] = [];
  for (
    let holder = node.parentElement;
    holder && holders.length < ANCESTOR_LIMIT;
    holder = holder.parentElement
  ) {
    if (holder === document.body && holders.length) break;
    holders.push(holder);
  }
  return holders;
}

/** The element that is the whole message, as far as names tell. */
export function messageAround(node: Text): Element {
  const holders = holdersOf(node);
  const named = (says: (name: string) => boolean): Element | undefined =>
    holders.find((holder) => namesOf(holder).some(says));
  return named(saysError) ?? named(saysMessage) ?? holders[0];
}

function isName(name: string): boolean {
  return !!name && !NO_NAME.test(name) && (saysError(name) || !(STATE.test(name) || PLACE.test(name)));
}
