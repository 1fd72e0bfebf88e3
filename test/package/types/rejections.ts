import type { IPromise } from 'angular';
import qGuard from 'angular-q-guard';
import { expectTypeOf } from 'expect-type';

class Conflict extends Error {
  version = 0;
}
declare const promise: IPromise<number>;
declare const provider: qGuard.Provider;

expectTypeOf(qGuard).toEqualTypeOf<'qGuard'>();

expectTypeOf(promise.catchIf(Conflict, (error) => error.version > 0)).toEqualTypeOf<
  IPromise<number | boolean>
>();
promise.catchIf($q.TimeoutError, (error) => expectTypeOf(error).toEqualTypeOf<qGuard.TimeoutError>());
promise.catchIf([Conflict, $q.TimeoutError], (error) =>
  expectTypeOf(error).toExtend<Conflict | qGuard.TimeoutError>(),
);
promise.catchIf(
  (reason) => typeof reason === 'string',
  (reason) => expectTypeOf(reason).toBeString(),
);
promise.catchIf(
  (reason) => !reason,
  (reason) => expectTypeOf(reason).toBeUnknown(),
);
promise.catchIf([Conflict, 'cancel'], (reason) => expectTypeOf(reason).toBeUnknown());
promise.catchIf(undefined, (reason) => expectTypeOf(reason).toBeUnknown());
promise.catchIf(provider.presets.uiRouter, (reason) => expectTypeOf(reason).toBeUnknown());
promise.catchIf({ status: 404 }, (reason) => expectTypeOf(reason).toBeUnknown());
// @ts-expect-error: a RangeError has no version
promise.catchIf(RangeError, (error) => error.version);

expectTypeOf(promise.ifUnhandled(() => 'ignored').optionalCatch()).toEqualTypeOf<IPromise<number>>();
expectTypeOf($q.markHandled(new Conflict())).toEqualTypeOf<Conflict>();
$q.onUnhandled(Conflict, (event) => expectTypeOf(event.reason).toEqualTypeOf<Conflict>());
$q.onUnhandled(
  (reason) => reason instanceof Conflict,
  (event) => expectTypeOf(event.reason).toEqualTypeOf<Conflict>(),
);
$q.onUnhandled((event) => expectTypeOf(event.error).toEqualTypeOf<Error>());

export function narrow(reason: unknown) {
  if (reason instanceof $q.HttpError) expectTypeOf(reason.kind).toEqualTypeOf<qGuard.HttpErrorKind>();
}

provider
  .ignore(provider.presets.uiRouter, Conflict, /closed/, undefined)
  .grace(0)
  .watchNative(true);
expectTypeOf(provider.grace()).toEqualTypeOf<number | false>();
// @ts-expect-error: no such mode
provider.logThrown('sometimes');
// @ts-expect-error: true is no time
provider.grace(true);

expectTypeOf($q.markHandled()).toBeUndefined();

provider.logUnhandled.call(provider, false);
provider.logThrown.apply(provider, ['bugs']);
provider.watchNative.call(provider, true);
provider.traceOrigins.bind(provider, true)();
expectTypeOf<Parameters<qGuard.Provider['grace']>[0]>().toEqualTypeOf<number | false>();
export const readGrace: () => number | false = provider.grace.bind(provider);
