// The calls that the app has made, by route.
import type api from '../../api/inspector';
import { recall } from '../../support/recall';
import { nameOf, routeOf } from '../routes';
import { successStatusOf } from './answers';

export interface KnownCall {
  readonly route: api.Call;
  readonly isTemplate: boolean;
  count: number;
  /** The status with which a fault has answered its last call, if `$http` takes that for a success. */
  successStatus?: number;
}

export class Calls {
  private readonly byName = new Map<string, KnownCall>();
  private readonly unfolded = new Map<string, api.Call>();

  constructor(private readonly onChange: () => void) {}

  note(call: api.Call, isTemplate: boolean, fault: api.Fault | undefined): void {
    const route = routeOf(call);
    const known = recall(this.byName, nameOf(route), { route, isTemplate, count: 0 });
    known.count++;
    known.successStatus = successStatusOf(fault);
    recall(this.unfolded, nameOf(call), call);
    this.onChange();
  }

  /** The latest calls as they were made, each once. */
  seen(): api.Call[] {
    return [...this.unfolded.values()];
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
