import type { IHttpInterceptor, IHttpService } from 'angular';
import type { Runtime } from '../policy/runtime';
import { isString } from '../support/values';
import { FRONT_EDGE } from './edge-interceptors';
import type { HttpProvider } from './http-decorator';
import { optionsOf } from './http-interceptor';
import { startInterceptor } from './interceptor';
import { mergeOptions } from './options';

const EDGE_COUNT = 2;

/** If the app lists an interceptor of ours, this starts it, and puts one more at each end of the list. */
export function createWithEdges(
  runtime: Runtime,
  { interceptors }: HttpProvider,
  create: () => IHttpService,
): IHttpService {
  const { $injector } = runtime;
  const factories = interceptors.slice();

  // Which interceptor comes first depends on the options, so the first factory that $http calls creates them all.
  let instances: IHttpInterceptor[] | undefined;
  function createAll(): IHttpInterceptor[] {
    const created = factories.map((factory) =>
      isString(factory) ? $injector.get<IHttpInterceptor>(factory) : $injector.invoke(factory),
    );
    const ours = created.map(optionsOf).filter((options) => !!options);
    if (!ours.length) return created;
    return [FRONT_EDGE].concat(created, startInterceptor(runtime, mergeOptions(ours)).backEdge);
  }

  // $http holds on to this very array, so it is changed in place, and put back afterwards.
  for (let index = 0; index < factories.length + EDGE_COUNT; index++)
    interceptors[index] = () => (instances ??= createAll())[index] ?? {};
  try {
    return create();
  } finally {
    interceptors.splice(0);
    interceptors.push(...factories);
  }
}
