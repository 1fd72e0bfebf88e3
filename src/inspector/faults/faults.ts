// The faults that are on: those of the panel, which are saved, and those of `fail`, which are not.
import type api from '../../api/inspector';
import { nameOf, routeOf } from '../routes';
import type { SavedFault, Store } from '../store';
import { type CallTest, checkFault, compileCallMatcher } from './checks';

interface CodeFault {
  readonly test: CallTest;
  readonly fault: api.Fault;
}

export type ActiveFault = SavedFault | CodeFault;

export class Faults {
  fromCode: CodeFault[] = [];
  /** For each call that hangs: what drops its connection, the fault that holds it, and its route. */
  private readonly hanging = new Map<() => void, { fault: ActiveFault; route: string }>();

  constructor(
    private readonly store: Store,
    private readonly onChange: () => void,
  ) {}

  get fromPanel(): SavedFault[] {
    return this.store.saved.faults;
  }

  get hangingCount(): number {
    return this.hanging.size;
  }

  addFromCode(matcher: api.CallMatcher, fault: api.Fault): () => void {
    const added = { test: compileCallMatcher(matcher), fault };
    checkFault(fault);
    this.fromCode = [...this.fromCode, added];
    this.onChange();
    return () => this.end(added);
  }

  /** It takes the place of an earlier one for its route. */
  addFromPanel(added: SavedFault): void {
    const earlier = this.onRoute(added.route);
    if (earlier) this.end(earlier);
    this.store.update({ faults: [...this.fromPanel, added] });
  }

  /** With no route, gives the outage. */
  onRoute(route: api.Call | undefined): SavedFault | undefined {
    const name = route && nameOf(route);
    return this.fromPanel.find((each) => (each.route && nameOf(each.route)) === name);
  }

  /** The fault for a call that is about to be sent. The newest from code comes first, and the outage last. */
  takeFor(
    call: api.Call,
    isTemplate: boolean,
    matches: (test: CallTest) => unknown,
  ): ActiveFault | undefined {
    const fromCode = this.fromCode.findLast(({ test }) => matches(test));
    if (fromCode) return fromCode;
    const saved = this.onRoute(routeOf(call)) ?? (isTemplate ? undefined : this.onRoute(undefined));
    if (saved?.once) this.remove(saved);
    return saved;
  }

  /** Returns a function to call when the hang has ended in another way, as by a timeout. */
  hold(fault: ActiveFault, call: api.Call, drop: () => void): () => void {
    this.hanging.set(drop, { fault, route: nameOf(routeOf(call)) });
    return () => this.hanging.delete(drop) && this.onChange();
  }

  /** The names of the routes that have a call which hangs. */
  hangingRoutes(): string[] {
    return [...new Set([...this.hanging.values()].map(({ route }) => route))];
  }

  drop(name: string): void {
    this.hanging.forEach(({ route }, drop) => route === name && drop());
  }

  end(ended: ActiveFault): void {
    this.remove(ended);
    this.hanging.forEach(({ fault }, drop) => fault === ended && drop());
  }

  endAll(): void {
    this.store.update({ faults: [] });
    this.stop();
  }

  /** Leaves no call hanging, and keeps the saved faults for the next load. */
  stop(): void {
    this.fromCode = [];
    this.hanging.forEach((_fault, drop) => drop());
  }

  private remove(removed: ActiveFault): void {
    this.fromCode = this.fromCode.filter((each) => each !== removed);
    if ('once' in removed) this.store.update({ faults: this.fromPanel.filter((each) => each !== removed) });
    this.onChange();
  }
}
