import { useReading } from '../errors/http-error';
import { readResponse } from '../errors/reading';
import type { HttpPart } from '../policy/set-up';
import { decorateHttp } from './http-decorator';
import { httpInterceptor, stopResending } from './http-interceptor';
import { createWithEdges } from './interceptor-list';
import { addHttpSetter } from './provider-setter';

export const INTERCEPTOR: HttpPart = {
  helpers: { httpInterceptor, stopResending },
  setUp(setUp) {
    useReading(readResponse);
    addHttpSetter(setUp);
    decorateHttp(setUp, createWithEdges);
  },
};
