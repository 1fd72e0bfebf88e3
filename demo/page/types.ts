import type { IScope } from 'angular';
import 'angular-q-guard';

/** A function whose parameters are injected by name. */
type Injected = (...services: never[]) => void;

export type Side = 'stock' | 'guarded';

export interface App {
  title: string;
  modules: string[];
  configure: Injected;
}

export interface Toast {
  show(message: string): void;
}

export interface Banner {
  show(message: string): void;
  hide(): void;
}

export interface Loader {
  set(pending: number): void;
}

/** What a scenario can show in its pane. */
export interface View extends IScope {
  busy?: boolean;
  error?: string;
  result?: string;
}

/** What the user that `act` plays can do. */
export interface Stage {
  element: Element;
  scope: IScope;
  pause(milliseconds: number): Promise<void>;
  leave(): void;
}

/** It has either `both`, or `stock` and `guarded`: the functions that are shown and run. */
export interface Scenario extends Partial<Record<Side | 'both', Injected>> {
  title: string;
  story: string;
  template?: string;
  act?(stage: Stage): unknown;
}

/** A module's export, with the text of its file. */
export interface WithSource<Value> {
  value: Value;
  source: string;
}
