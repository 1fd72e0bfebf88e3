// What has appeared between two snapshots, as suggestions. Failures that came together share one of these.
import type { HttpError } from '../../api/errors';
import type api from '../../api/inspector';
import { plain } from '../../http/page/messages';
import type { Redactor } from '../redactor';
import { quoteScorer, scoreOfLooks } from './ranking';
import { type Judge, selectorFor } from './selectors';
import { type Snapshot, textNodesIn } from './snapshot';

/** A new view has thousands of texts. Messages are near its start, or are appended to the page. */
const TEXTS_FROM_EACH_END = 300;
const TEXTS_TO_DESCRIBE = 12;

export interface ScoredSuggestion extends api.Suggestion {
  readonly score: number;
}

export interface Found extends ScoredSuggestion {
  readonly node: Text;
}

interface Candidate {
  readonly node: Text;
  readonly words: string;
  readonly score: number;
  suggestion?: api.Suggestion;
}

export class Appearances implements Judge {
  private readonly news: Set<Text>;
  private readonly candidates: Candidate[];

  constructor(
    before: Snapshot,
    private readonly now: Snapshot,
    isCandidate: (node: Text) => boolean,
    private readonly redactor: Redactor,
  ) {
    const news = now.newsSince(before);
    this.news = new Set(news);
    this.candidates = news
      .filter((_node, index) => index < TEXTS_FROM_EACH_END || index >= news.length - TEXTS_FROM_EACH_END)
      .filter(isCandidate)
      .map((node) => ({ node, words: plain(node.data), score: scoreOfLooks(node) }));
  }

  suggestionsFor(error: HttpError): Found[] {
    const scoreOfQuote = quoteScorer(error);
    return this.candidates
      .map((candidate) => ({ candidate, score: candidate.score + scoreOfQuote(candidate.words) }))
      .sort((first, second) => second.score - first.score)
      .slice(0, TEXTS_TO_DESCRIBE)
      .map(({ candidate, score }) => {
        const { node } = candidate;
        return { ...(candidate.suggestion ??= this.describe(node)), score, node };
      })
      .filter(({ text }) => text);
  }

  holdsOldText(element: Element): boolean {
    return someTextIn(element, (node) => this.now.has(node) && !this.news.has(node));
  }

  holdsNews(element: Element): boolean {
    return someTextIn(element, (node) => this.news.has(node));
  }

  private describe(node: Text): api.Suggestion {
    const selector = selectorFor(node, this);
    const holder = node.parentElement!;
    return { text: this.redactor.quote(holder.closest(selector) ?? holder), selector };
  }
}

function someTextIn(element: Element, test: (node: Text) => boolean): boolean {
  for (const node of textNodesIn(element)) if (test(node)) return true;
  return false;
}
