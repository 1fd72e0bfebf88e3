// Stands in front of `$httpBackend`, so that a fault passes every transform, interceptor and callback.
import type { auto } from 'angular';
import { type Interruption, interruptionBy } from '../../angular/interruptions';
import { startQuietTimer } from '../../angular/timers';
import type api from '../../api/inspector';
import { bareUrl } from '../../support/urls';
import { type Callback, isFunction, isThenable, noop } from '../../support/values';
import type { Inspector } from '../inspector';
import { safely } from '../safely';
import { type Answer, answerFor, noAnswer } from './answers';
import type { CallTest } from './checks';
import type { ActiveFault } from './faults';

export function decorateBackend($httpBackend: Callback, inspector: Inspector): Callback {
  if (!isFunction($httpBackend)) return $httpBackend;

  function inspectedBackend(this: unknown, ...args: unknown[]): unknown {
    const active = safely(() => noteCall(inspector, args));
    return active ? answerInstead(inspector, active, args) : $httpBackend.apply(this, args);
  }
  // The backend of ngMock has methods.
  return Object.assign(inspectedBackend, $httpBackend);
}

/** Gives the fault that is on for the call, if any. */
function noteCall(
  { $injector, calls, faults }: Inspector,
  [method, url]: unknown[],
): ActiveFault | undefined {
  const call = callOf(method, url);
  const isTemplate = isForTemplate($injector, String(url));
  const active = faults.takeFor(call, isTemplate, (test) => matchesSafely($injector, test, call));
  calls.note(call, isTemplate, active?.fault);
  return active;
}

function answerInstead({ $injector, access, faults }: Inspector, active: ActiveFault, args: unknown[]): void {
  const [method, url, , done, headers, timeout, , responseType] = args;
  const { fault } = active;
  const cleanUps: (() => void)[] = [];
  let isOver = false;

  function finish(answer: Answer): void {
    if (isOver) return;
    isOver = true;
    cleanUps.forEach((cleanUp) => cleanUp());
    if (isFunction(done)) done(...answer);
  }
  const after = (milliseconds: number, step: () => void): void =>
    void cleanUps.push(startQuietTimer($injector, step, milliseconds));

  // A real answer never comes in the task that has made the call.
  const answerSoon = (answer: Answer): void => after(0, () => finish(answer));

  function interrupt(interruption: Interruption): void {
    if (isOver) return;
    access.noteInterruption(headers, interruption);
    finish(noAnswer(interruption));
  }

  if (isThenable(timeout)) timeout.then(() => interrupt(interruptionBy(timeout)), noop);
  else if (Number(timeout) > 0) after(Number(timeout), () => interrupt('timeout'));

  if (fault === 'hang')
    cleanUps.push(faults.hold(active, callOf(method, url), () => answerSoon(noAnswer('error'))));
  else if (fault === 'network') answerSoon(noAnswer('error'));
  else answerSoon(safely(() => answerFor(fault, responseType)) ?? answerFor({ status: fault.status }, ''));
}

function callOf(method: unknown, url: unknown): api.Call {
  return { method: String(method).toUpperCase(), url: bareUrl(url) };
}

/** While a template is being fetched, `$http` keeps a promise for it in the cache. */
function isForTemplate($injector: auto.IInjectorService, url: string): boolean {
  return isThenable($injector.get('$templateCache').get(url));
}

function matchesSafely($injector: auto.IInjectorService, test: CallTest, call: api.Call): unknown {
  try {
    return test({ ...call });
  } catch (thrown) {
    $injector.get('$exceptionHandler')(thrown as Error);
  }
}
