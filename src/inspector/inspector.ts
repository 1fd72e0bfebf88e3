import type { auto } from 'angular';
import type api from '../api/inspector';
import type { Access } from '../hook';
import type { Installer } from '../installer';
import type { GuardEvent } from '../policy/events';
import { Calls } from './faults/calls';
import { Faults } from './faults/faults';
import { explain } from './record/explanations';
import { FailureRecord } from './record/record';
import { Waits } from './record/waits';
import { Redactor } from './redactor';
import { Store } from './store';
import { Suggestions } from './suggestions/suggestions';

/** The parts of one app's inspector. It listens to the policy, and decides nothing. */
export class Inspector {
  /** Set by the panel. It is called for every change, so it must be cheap. */
  onChange: () => void = () => {};

  readonly store = new Store(() => this.onChange());
  readonly calls = new Calls(() => this.onChange());
  readonly faults = new Faults(this.store, () => this.onChange());
  readonly waits = new Waits(() => this.onChange());
  readonly record: FailureRecord;
  readonly access: Access;
  private readonly redactor = new Redactor();
  private readonly suggestions: Suggestions;
  private readonly noteNativeRejection = ({ reason }: PromiseRejectionEvent): void =>
    this.record.noteNativeRejection(reason);

  constructor(readonly $injector: auto.IInjectorService) {
    const onChange = (): void => this.onChange();
    const shownIn = (): string | undefined => this.access.interceptorOptions()?.shownIn;
    this.record = new FailureRecord($injector, this.redactor, onChange);
    this.suggestions = new Suggestions($injector, this.redactor, shownIn, onChange);
    this.access = $injector.get<Installer>('qGuard').inspect((event) => this.hear(event));
    window.addEventListener('unhandledrejection', this.noteNativeRejection);
  }

  failures(): api.Failure[] {
    this.suggestions.refresh();
    const options = this.access.interceptorOptions();
    return this.record.entries.map((entry) => ({
      error: entry.error,
      ...explain(entry, options),
      suggestions: entry.suggestions.map(({ text, selector }) => ({ text, selector })),
    }));
  }

  stop(): void {
    window.removeEventListener('unhandledrejection', this.noteNativeRejection);
    this.suggestions.stop();
    this.faults.stop();
  }

  private hear(event: GuardEvent): void {
    const { record, suggestions } = this;
    switch (event.type) {
      case 'answer failed':
        return suggestions.noteAnswer(event.headers);
      case 'call failed': {
        const { call, progress, ending, givenUp } = event;
        this.redactor.noteRequest(call.error.response.config);
        const entry = record.addCall(call, progress, ending);
        entry.givenUp = givenUp;
        return suggestions.watch(call.error, (found) => (entry.suggestions = found));
      }
      case 'waiting':
        return this.waits.note(event.call, event.error, event.why);
      case 'held':
        return this.waits.noteHeld(event.calls);
      case 'decided':
        return record.decide(event.report, event.decision, () => this.access.errorOf(event.report));
      case 'toasting':
        record.noteToast(event.error);
        return suggestions.noteToast(event.error);
    }
  }
}
