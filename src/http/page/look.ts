// One reading of the page. Many failures may share it, so it works out each thing once.
import { ensure, setOf } from '../../support/values';
import { type Message, readMessages } from './messages';
import { compareWith, type NewsFinder } from './news';
import { canBeSeen, isInViewport, isTransparent } from './visibility';

/** A message outside the viewport only makes the toast wait a little longer, so few of those are considered. */
const OUT_OF_VIEW_LIMIT = 50;

/** An element with no text is passed over without a layout. */
const EMPTY_ELEMENTS_PER_MESSAGE = 20;

interface Comparison {
  readonly news: Set<Message>;
  /** The messages that may stand for a failure. Those in the viewport come first. */
  readonly candidates: Message[];
}

export class Look {
  /** In messages that it has had to read. */
  readonly cost: number;
  readonly messages: Message[];
  /** Once `finder` has made it. */
  ownFinder: NewsFinder | undefined = undefined;
  private inViewport: Message[] | undefined = undefined;
  private readonly comparisons = new Map<NewsFinder, Comparison>();
  private readonly visibility = new Map<Message, boolean>();

  constructor(selector: string) {
    const elements = document.querySelectorAll<HTMLElement>(selector);
    this.messages = readMessages(elements);
    this.cost = this.messages.length + elements.length / EMPTY_ELEMENTS_PER_MESSAGE;
  }

  /** Finds what has come since this look. */
  finder(): NewsFinder {
    return (this.ownFinder ??= compareWith(this.messages.filter(({ element }) => !isTransparent(element))));
  }

  compare(findNews: NewsFinder): Comparison {
    const { messages } = this;
    return ensure(this.comparisons, findNews, () => {
      const news = findNews(messages);
      if (messages.length <= OUT_OF_VIEW_LIMIT) return { news: setOf(news), candidates: messages };
      const inViewport = (this.inViewport ??= messages.filter(({ element }) => isInViewport(element)));
      const others = news.concat(messages).slice(0, OUT_OF_VIEW_LIMIT);
      return { news: setOf(news), candidates: inViewport.concat(others) };
    });
  }

  canSee(message: Message): boolean {
    return ensure(this.visibility, message, ({ element }) => canBeSeen(element));
  }
}
