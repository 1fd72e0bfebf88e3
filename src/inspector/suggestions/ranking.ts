// How likely a text is to be the app's error message.
import type { HttpError } from '../../api/errors';
import { plain } from '../../http/page/messages';
import { holdersOf, namesOf, saysError, saysGoodNews, saysMessage } from './names';

const COMPLAINT =
  /error|fail|\b(not|no|unable|cannot|wrong|invalid|denied|forbidden|sorry|oops|problem|unavailable)\b|n['’]t\b/i;

/** A text with a lower score has no sign of being an error, as when a new view has simply been drawn. */
export const LIKELY_SCORE = 2;

export function scoreOfLooks(node: Text): number {
  const holders = holdersOf(node);
  const names = holders.flatMap(namesOf);
  const points: [boolean, number][] = [
    [names.some(saysError), 4],
    [names.some(saysMessage), 1],
    [COMPLAINT.test(node.data), 2],
    [holders.slice(0, 2).some(isRed), 1],
    [names.some(saysGoodNews), -3],
    [holders.some((holder) => holder.matches('button, a')), -3],
  ];
  return points.reduce((sum, [holds, score]) => (holds ? sum + score : sum), 0);
}

/** Returns a function that gives the further points of a text that quotes this failure. */
export function quoteScorer({ message, fieldErrors }: HttpError): (text: string) => number {
  const quotables = [message, ...Object.values(fieldErrors).flat()].map(plain);
  return (text) => (quotables.some((quotable) => text.includes(quotable)) ? 5 : 0);
}

function isRed(element: Element): boolean {
  const { color, backgroundColor } = getComputedStyle(element);
  return [color, backgroundColor].some((value) => {
    const [red, green, blue] = value.match(/[\d.]+/g)?.map(Number) ?? [];
    return red > 1.5 * Math.max(green, blue);
  });
}
