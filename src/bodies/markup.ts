// Some servers write their messages in HTML, and a message is shown as text.
import { contains, matchesOf } from '../support/text';
import { includes, probe } from '../support/values';

const END_TAG = /<\/([a-z]\w{0,20})>/gi;
const TAG = /<\/?([a-z]\w{0,20})(?:\s[^<>]{0,500}|\/)?>/gi;
/** A line break, or the seam between two elements, as between the items of a list. */
const GAP = /<br ?\/?>|(<\/\w{1,20}>|[.:!?])(?=<[a-z])/gi;
const START_OF_TAG = /<(?=[a-z/!?])\/?(\w*)[^<>]*>?/gi;
const ENTITY = /&#?\w{2,8};/;

/** A tag that is never closed stays, since it may be the subject of the text, or a placeholder such as `<name>`. */
export function withoutMarkup(text: string): string {
  const closed = matchesOf(END_TAG, text).map(([, name]) => name.toLowerCase());
  if (!closed.length && !/<br ?\/?>/i.test(text)) return text;
  const words = text
    .replace(GAP, '$1 ')
    .replace(TAG, (tag, name: string) => (includes(closed, name.toLowerCase()) ? '' : tag));
  // The app's toast may draw HTML, so what the server has escaped must not become a tag.
  const defuse = (tag: string, name: string): string =>
    contains(tag, '>') && contains(text, tag) && !includes(closed, name.toLowerCase())
      ? tag
      : tag.replace('<', '‹').replace('>', '›');
  return withoutEntities(words).replace(START_OF_TAG, defuse).replace(/\s+/g, ' ').trim();
}

/** The parser gets no tag, so it makes no element. */
function withoutEntities(text: string): string {
  const parse = (): Document => new DOMParser().parseFromString(text.replace(/</g, '&lt;'), 'text/html');
  return (ENTITY.test(text) && probe(() => parse().body.textContent)) || text;
}
