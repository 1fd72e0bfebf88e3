// The calls that the app has made, by route.
import type api from '../../api/inspector';
import { recall } from '../../support/recall';
import { nameOf, routeOf } from '../routes';

export interface KnownCall {
  readonly route: api.Call;
  readonly isTemplate: boolean;
  count: number;
}

export class Calls {
  private readonly byName = new Map<string, KnownCall>();

  constructor(private readonly onChange: () => void) {}

  note(call: api.Call, isTemplate: boolean): void {
    const route = routeOf(call);
    recall(this.byName, nameOf(route), { route, isTemplate, count: 0 }).count++;
    this.onChange();
  }

  /** In an order that a further call does not change, with templates last. `routes` are listed in any case. */
  list(routes: api.Call[]): KnownCall[] {
    const uncalled = routes
      .filter((route) => !this.byName.has(nameOf(route)))
      .map((route) => ({ route, isTemplate: false, count: 0 }));
    return [...this.byName.values(), ...uncalled].sort(
      (first, second) =>
        Number(first.isTemplate) - Number(second.isTemplate) ||
        first.route.url.localeCompare(second.route.url) ||
        first.route.method.localeCompare(second.route.method),
    );
  }
}
