// What the core build has in place of the interceptor.
import type { HttpPart } from '../policy/set-up';
import { noop } from '../support/values';
import { decorateHttp } from './http-decorator';

function refuse(): never {
  throw new TypeError(
    '[qGuard:badcall] The core build has no interceptor. Load angular-q-guard or angular-q-guard/slim in its place',
  );
}

export const NO_INTERCEPTOR: HttpPart = {
  // Nothing is ever sent again, so there is nothing to stop.
  helpers: { httpInterceptor: refuse, stopResending: noop },
  setUp(setUp) {
    const { provider } = setUp;
    provider.http = refuse;
    decorateHttp(setUp, (_runtime, _provider, create) => create());
  },
};
