// Watches the page for a second after each failed call, to find where the app shows its errors.
import type { auto } from 'angular';
import { startStopwatch } from '../../angular/timers';
import type { HttpError } from '../../api/errors';
import { isObject } from '../../support/values';
import type { Redactor } from '../redactor';
import { safely } from '../safely';
import { Appearances, type Found, type ScoredSuggestion } from './appearances';
import { Budget } from './budget';
import { OwnToasts } from './own-toasts';
import { Snapshot } from './snapshot';

const WATCHING_TIME = 1000;
const LOOKING_INTERVAL = 150;
const WATCH_LIMIT = 200;
const SUGGESTION_LIMIT = 5;

interface Watch {
  readonly error: HttpError;
  readonly before: Snapshot;
  readonly elapsed: () => number;
  readonly onFound: (suggestions: ScoredSuggestion[]) => void;
  found: Found[];
}

export class Suggestions {
  private readonly budget = new Budget();
  private readonly ownToasts = new OwnToasts();
  /** Keyed by the headers function of an answer, until its call has ended. */
  private readonly snapshotsByAnswer = new WeakMap<object, Snapshot | undefined>();
  /** A toast may get the class that puts it in `shownIn` late, and lose it early. */
  private readonly onceInShownIn = new WeakMap<Text, string>();
  private latest: Snapshot | undefined = undefined;
  private watches: Watch[] = [];
  private timer: number | undefined = undefined;

  constructor(
    private readonly $injector: auto.IInjectorService,
    private readonly redactor: Redactor,
    private readonly shownIn: () => string | undefined,
    private readonly onChange: () => void,
  ) {}

  noteAnswer(headers: unknown): void {
    if (!isObject(headers) || this.snapshotsByAnswer.has(headers)) return;
    this.look();
    this.snapshotsByAnswer.set(headers, this.latest);
    this.ownToasts.noteAppsTurn();
    // A call that is sent again gets no watch, and so no look that would end the turn.
    setTimeout(() => this.ownToasts.endAppsTurn());
  }

  watch(error: HttpError, onFound: Watch['onFound']): void {
    const { headers } = error.response;
    this.noteAnswer(headers);
    const before = this.snapshotsByAnswer.get(headers);
    // The record keeps the response, which must not keep the page's nodes.
    this.snapshotsByAnswer.delete(headers);
    if (!before) return;
    const watch = { error, before, onFound, elapsed: startStopwatch(this.$injector), found: [] };
    this.watches = [...this.watches, watch].slice(-WATCH_LIMIT);
    this.lookAfterThisTask();
  }

  noteToast({ message }: HttpError): void {
    this.look();
    this.ownToasts.noteToast(message, startStopwatch(this.$injector));
    this.lookAfterThisTask();
  }

  refresh(): void {
    if (this.watches.length) this.look();
  }

  stop(): void {
    clearTimeout(this.timer);
    this.watches = [];
    this.latest = this.timer = undefined;
  }

  /** Its timers are the browser's own, so that neither ngMock nor `whenStable` waits for them. */
  private lookAfterThisTask(): void {
    queueMicrotask(() => this.refresh());
    this.timer ??= setTimeout(() => this.keepLooking(), LOOKING_INTERVAL);
  }

  private keepLooking(): void {
    this.refresh();
    this.timer = this.watches.length ? setTimeout(() => this.keepLooking(), LOOKING_INTERVAL) : undefined;
  }

  private look(): void {
    // jsdom has no layout, and an app's specs may load the inspector there.
    if (!('checkVisibility' in document.documentElement)) return;
    // A look that fails would fail again, so it ends the watches.
    const hasLooked = safely(() => {
      this.budget.spendOn(() => this.compare());
      return true;
    });
    if (!hasLooked) this.watches = [];
  }

  private compare(): void {
    const now = new Snapshot();
    this.ownToasts.sort(this.latest ?? now, now);
    this.latest = now;
    this.updateWatches(now);
  }

  private isInShownIn(node: Text): boolean {
    const shownIn = this.shownIn();
    if (shownIn && node.parentElement?.closest(shownIn)) this.onceInShownIn.set(node, node.data);
    return this.onceInShownIn.get(node) === node.data;
  }

  private updateWatches(now: Snapshot): void {
    const isCandidate = (node: Text): boolean => !this.ownToasts.has(node) && !this.isInShownIn(node);
    const shared = new Map<Snapshot, Appearances>();

    for (const watch of this.watches) {
      const appearances =
        shared.get(watch.before) ?? new Appearances(watch.before, now, isCandidate, this.redactor);
      shared.set(watch.before, appearances);
      const kept = watch.found.filter(({ node }) => isCandidate(node));
      watch.found = bestOf([...kept, ...appearances.suggestionsFor(watch.error)]);
      watch.onFound(watch.found.map(({ text, selector, score }) => ({ text, selector, score })));
    }
    this.watches = this.watches.filter(({ elapsed }) => elapsed() < WATCHING_TIME);
    this.onChange();
  }
}

/** One for each selector, and for each text, since a toast changes its classes as it fades. */
function bestOf(suggestions: Found[]): Found[] {
  const best: Found[] = [];
  for (const each of suggestions.sort((first, second) => second.score - first.score))
    if (!best.some(({ selector, text }) => selector === each.selector || text === each.text)) best.push(each);
  return best.slice(0, SUGGESTION_LIMIT);
}
