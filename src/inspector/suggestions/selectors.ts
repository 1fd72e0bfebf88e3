// Finds the selector that a person would write for a message.
import { escapeName } from './escaping';
import { holdersOf, namesOf, saysError, saysMessage } from './names';

const CANDIDATE_LIMIT = 60;

/** How a selector's match is judged. */
export interface Judge {
  /** It shows a text that has not just appeared. */
  holdsOldText(element: Element): boolean;
  holdsNews(element: Element): boolean;
}

/** The first candidate that picks out the message, or else the one that takes the fewest other elements along. */
export function selectorFor(node: Text, judge: Judge): string {
  let best = { selector: '', strangers: Infinity };
  for (const selector of [...new Set(candidatesFor(holdersOf(node)))].slice(0, CANDIDATE_LIMIT)) {
    // What is called an error, and is hidden or empty now, is another of the app's errors. Anything else may not be.
    const isStranger = (element: Element): boolean =>
      judge.holdsOldText(element) || !(saysError(selector) || judge.holdsNews(element));
    const strangers = [...document.querySelectorAll(selector)].filter(isStranger).length;
    if (strangers < best.strangers) best = { selector, strangers };
    if (!strangers) break;
  }
  return best.selector;
}

/** From the most telling and the shortest down. */
function candidatesFor(holders: Element[]): string[] {
  const names = holders.map(namesOf);
  const tag = escapeName(holders[0].localName);

  const around = (says: (name: string) => boolean): string[] =>
    names.flatMap((own, level) => {
      const telling = own.filter(says);
      const inner = [...names.slice(0, level).flat(), ...(level ? [tag] : [])];
      const outer = names.slice(level + 1).flat();
      return [
        ...telling,
        ...telling.flatMap((name) =>
          own.filter((other) => other !== name).map((other) => both(own, name, other)),
        ),
        ...telling.flatMap((name) => inner.map((other) => `${name} ${other}`)),
        ...telling.flatMap((name) => outer.map((other) => `${other} ${name}`)),
      ];
    });
  return [...around(saysError), ...around(saysMessage), ...around(() => true), tag];
}

/** Two names of one element, in the order of its markup. A tag has to come first. */
function both(all: string[], first: string, second: string): string {
  const pair = all.filter((name) => name === first || name === second);
  return (/^\w/.test(pair[1]) ? pair.reverse() : pair).join('');
}
