import qGuardInspector from 'angular-q-guard/inspector';
import { expectTypeOf } from 'expect-type';

declare const inspector: qGuardInspector.Service;

expectTypeOf(qGuardInspector).toEqualTypeOf<'qGuardInspector'>();
expectTypeOf(inspector.failures()[0].suggestions[0].selector).toBeString();
expectTypeOf(inspector.fail({ method: 'GET', url: /orders/ }, { status: 500, data: {} })).toEqualTypeOf<
  () => void
>();
inspector.fail([/orders/, ({ url }) => url.endsWith('.json')], 'hang');
// @ts-expect-error: a call has no status yet
inspector.fail({ status: 500 }, 'network');
// @ts-expect-error: no such fault
inspector.fail({}, 'offline');
