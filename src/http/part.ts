import { startStopwatch } from '../angular/timers';
import { useReading } from '../errors/http-error';
import { readResponse } from '../errors/reading';
import type { Part } from '../policy/part';
import { decorateHttp } from './http-decorator';
import { httpInterceptor, stopResending } from './http-interceptor';
import { createWithEdges } from './interceptor-list';
import { addHttpSetter } from './provider-setter';

export const INTERCEPTOR: Part = {
  helpers: { httpInterceptor, stopResending },
  setUp(setUp) {
    let sinceStart = (): number => 0;
    useReading(readResponse);
    addHttpSetter(setUp);
    decorateHttp(setUp, (runtime, provider, create) =>
      createWithEdges(runtime, provider, create, () => sinceStart()),
    );
    return { started: ({ $injector }) => void (sinceStart = startStopwatch($injector, 0)) };
  },
};
