// The last failures, and what the policy has decided about each.
import type { auto } from 'angular';
import { lastAfterDigest } from '../../angular/digest';
import type { HttpError } from '../../api/errors';
import { NOT_MODIFIED } from '../../errors/response';
import type { CallEnding, Collapse, Decision, GivenUp, Why } from '../../policy/decisions';
import type { FailedCall } from '../../policy/failures/failed-call';
import type { Progress } from '../../policy/failures/progress';
import type { Report } from '../../policy/reporting/reports';
import { isObject } from '../../support/values';
import type { Redactor } from '../redactor';
import type { ScoredSuggestion } from '../suggestions/appearances';

const ENTRY_LIMIT = 200;

/** These hold only until the policy says more, as it may of another branch. */
const PROVISIONAL: Why[] = ['waiting', 'caught', 'caught on purpose', 'optionalCatch'];
/** Someone has heard of the failure, which is what counts, whatever was decided before. */
const HEARD: Why[] = ['ifUnhandled', 'onUnhandled', 'listener', 'logged', 'loop'];

export interface Entry {
  readonly id: number;
  readonly time: Date;
  readonly error: Error;
  /** Set if the interceptor has had the call. */
  readonly httpError?: HttpError;
  /** With `traceOrigins`, the stack of the code that began the chain. */
  readonly origin?: string;
  why?: Why;
  collapse?: Collapse;
  givenUp?: GivenUp;
  /** The message in `shownIn` that was about it. The page may drop the element, so it is held weakly. */
  message?: { readonly text: string; readonly element: WeakRef<Element>; readonly isSeen: boolean };
  /** How often `onUnhandled` has run for it. */
  toasts?: number;
  /** The browser has reported it as the rejection of a native promise, as of an `async` function. */
  hasEscaped?: boolean;
  suggestions: ScoredSuggestion[];
}

export class FailureRecord {
  /** Oldest first. */
  entries: Entry[] = [];
  /** By the error of a call, and by the progress of any other failure. */
  private readonly entriesByFailure = new WeakMap<object, Entry>();
  private readonly entriesByReason = new WeakMap<object, Entry>();
  private count = 0;

  constructor(
    private readonly $injector: auto.IInjectorService,
    private readonly redactor: Redactor,
    private readonly onChange: () => void,
  ) {}

  addCall(
    { error, reason, reportsIfCaught }: FailedCall,
    progress: Progress,
    ending: CallEnding | undefined,
  ): Entry {
    const entry = this.create(error, { error, httpError: error });
    for (const each of [reason, error, error.response])
      if (isObject(each)) this.entriesByReason.set(each, entry);
    entry.why = ending ?? (error.status === NOT_MODIFIED ? 'not modified' : undefined);
    this.list(entry);
    // The policy says nothing of a call that has neither a loose end nor a catch that it watches.
    lastAfterDigest(this.$injector.get('$rootScope'), () => {
      if (progress.stage === 'handled') entry.why ??= 'marked';
      entry.why ??= reportsIfCaught ? 'caught on purpose' : 'caught';
      this.onChange();
    });
    return entry;
  }

  decide(report: Report, { why, collapse, found }: Decision, findError: () => Error): void {
    // Each cancelled timer rejects with this string, and an app that debounces has thousands.
    if (why === 'reported before' || report.reason === 'canceled') return;
    const key = report.call?.error ?? report.progress;
    const entry =
      this.entriesByFailure.get(key) ?? this.create(key, { error: findError(), origin: report.origin });
    if (!replaces(why, entry.why)) return;

    Object.assign(entry, { why, collapse });
    if (found) {
      const { element, isSeen } = found;
      entry.message = { text: this.redactor.quote(element), element: new WeakRef(element), isSeen };
    }
    if (why === 'caught' && !entry.httpError) this.unlist(entry);
    else this.list(entry);
  }

  noteToast(error: HttpError): void {
    const entry = this.entriesByFailure.get(error);
    if (entry) entry.toasts = (entry.toasts ?? 0) + 1;
    this.onChange();
  }

  /** To `$q`, an `await` is a catch. Only the browser knows that nobody has caught what came of it. */
  noteNativeRejection(reason: unknown): void {
    const entry = isObject(reason) && this.entriesByReason.get(reason);
    if (!entry) return;
    entry.hasEscaped = true;
    this.onChange();
  }

  clear(): void {
    this.entries = [];
    this.onChange();
  }

  private create(key: object, facts: Pick<Entry, 'error' | 'httpError' | 'origin'>): Entry {
    const entry = { ...facts, id: ++this.count, time: new Date(), suggestions: [] };
    this.entriesByFailure.set(key, entry);
    return entry;
  }

  private list(entry: Entry): void {
    if (!this.entries.includes(entry))
      this.entries = [...this.entries, entry]
        .sort((first, second) => first.id - second.id)
        .slice(-ENTRY_LIMIT);
    this.onChange();
  }

  private unlist(entry: Entry): void {
    this.entries = this.entries.filter((each) => each !== entry);
    this.onChange();
  }
}

function replaces(why: Why, earlier: Why | undefined): boolean {
  if (!earlier || PROVISIONAL.includes(earlier)) return true;
  return HEARD.includes(why) && !HEARD.includes(earlier);
}
