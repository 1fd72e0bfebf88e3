// Where the inspector, which lives in a bundle of its own, attaches itself.
import { noteInterruption } from './angular/interruptions';
import type { InterceptorOptions } from './http/options';
import { interceptorOf } from './http/registry';
import type { Observer } from './policy/events';
import { errorOf } from './policy/reporting/telling';
import type { Runtime } from './policy/runtime';

/** What the inspector cannot have a copy of, because it depends on this bundle's state. */
export interface Access {
  readonly errorOf: typeof errorOf;
  readonly noteInterruption: typeof noteInterruption;
  readonly interceptorOptions: () => InterceptorOptions | undefined;
}

export function attach(runtime: Runtime, observer: Observer): Access {
  runtime.observer = observer;
  return { errorOf, noteInterruption, interceptorOptions: () => interceptorOf(runtime)?.options };
}
