import type { auto } from 'angular';
import type api from '../api/inspector';
import type { Access } from '../hook';
import type { Installer } from '../installer';
import { Calls } from './faults/calls';
import { Faults } from './faults/faults';
import { explain } from './record/explanations';
import { FailureRecord } from './record/record';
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
  readonly record: FailureRecord;
  readonly access: Access;
  private readonly suggestions: Suggestions;

  constructor(readonly $injector: auto.IInjectorService) {
    const redactor = new Redactor();
    const onChange = (): void => this.onChange();
    const shownIn = (): string | undefined => this.access.interceptorOptions()?.shownIn;
    const record = (this.record = new FailureRecord($injector, redactor, onChange));
    const suggestions = (this.suggestions = new Suggestions($injector, redactor, shownIn, onChange));

    this.access = $injector.get<Installer>('qGuard').inspect({
      answerFailed: (headers) => suggestions.noteAnswer(headers),
      callFailed(call, fate, ending) {
        redactor.noteRequest(call.error.response.config);
        const entry = record.addCall(call, fate, ending);
        suggestions.watch(call.error, (found) => (entry.suggestions = found));
      },
      decided: (report, decision) => record.decide(report, decision, () => this.access.errorOf(report)),
      toasting(error) {
        record.noteToast(error);
        suggestions.noteToast(error);
      },
    });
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
    this.suggestions.stop();
    this.faults.stop();
  }
}
