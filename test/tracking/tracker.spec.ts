// Tracking alone: no module, no settings and no steps.
import {
  currentContext,
  inContext,
  isCaught,
  makeSideBranch,
  setDefaultHandler,
  silence,
  track,
} from '../../src/tracking';
import { noop, throwing } from '../support/app';

describe('the tracker, on a bare $q', () => {
  let $q, $rootScope, heard, looseEnds;

  function start(options = {}, listener = {}) {
    const quiet = ($qProvider) => void $qProvider.errorOnUnhandledRejections?.(false);
    const $injector = angular.injector(['ng', 'ngMock', ['$qProvider', quiet]]);
    [$q, $rootScope] = ['$q', '$rootScope'].map((name) => $injector.get(name));
    heard = [];
    looseEnds = [];
    track(
      $q,
      { $injector, usesDigest: true, watchesThrows: true, traceOrigins: false, ...options },
      {
        isOfInterest: () => true,
        isWorthDigest: () => true,
        wraps: () => false,
        idle: (branches) => looseEnds.push(...branches),
        thrown: (branch) => heard.push(`thrown ${branch.reason()}`),
        catchStarts: ({ source }) => heard.push(`handler for ${source.reason()}`),
        subscribedLate: (branch) => heard.push(`late for ${branch.reason()}`),
        lastCatchOf: noop,
        rejectedAlone: noop,
        merged: noop,
        ...listener,
      },
    );
  }
  beforeEach(() => start());
  const digest = () => $rootScope.$digest();

  it('gives the loose ends of a digest in order, each with its promise and reason', () => {
    const first = $q.reject('first');
    const second = $q.reject('second').then(noop);
    silence($q.reject('silenced'));
    digest();
    expect(looseEnds.map((branch) => [branch.promise(), branch.reason()])).toEqual([
      [first, 'first'],
      [second, 'second'],
    ]);
  });

  it('gives branches one failure, and another rejection with the same reason its own', () => {
    const source = $q.reject('same');
    source.then(noop);
    source.catch($q.reject);
    $q.reject('same');
    digest();
    const [other, ...branches] = looseEnds.map((branch) => branch.failure());
    expect([branches.length, new Set(branches).size, branches.includes(other)]).toEqual([2, 1, false]);
  });

  it('counts a handler as a catch only until the failure comes out of it', () => {
    const source = $q.reject('reason');
    const outcome = $q.defer();
    source.then(noop);
    source.catch((reason) => outcome.promise.then(() => $q.reject(reason)));
    digest();
    expect(isCaught(looseEnds[0].failure())).toBeTrue();
    outcome.resolve();
    digest();
    expect(isCaught(looseEnds[0].failure())).toBeFalse();
  });

  it('knows side branches, and finally is one', () => {
    const source = $q.reject();
    source.then(noop);
    makeSideBranch(source.then(noop));
    source.finally(noop);
    digest();
    expect(looseEnds.map((branch) => branch.isSideBranch())).toEqual([false, true, true]);
  });

  it('finds the nearest default handler upstream, and none on another branch', () => {
    const far = $q.reject();
    const near = far.then(noop);
    const beside = far.then(noop);
    [far, near].forEach((promise) => setDefaultHandler(promise, { promise }));
    near.then(noop).then(noop);
    beside.then(noop);
    digest();
    expect(looseEnds.map((branch) => branch.nearestDefaultHandler().handler.promise)).toEqual([far, near]);
  });

  it('tells of a throw, a handler and a late subscriber, in that order', () => {
    const late = $q.when().then(throwing('bug')).catch(throwing('bug'));
    digest();
    late.then(noop);
    digest();
    expect(heard).toEqual(['thrown bug', 'handler for bug', 'thrown bug', 'late for bug']);
  });

  it('carries a context to the callbacks that were attached in it, and to no others', () => {
    start({ watchesThrows: false });
    const label = { resume: () => label };
    const context = [label];
    const source = $q.when();
    const seen = [];
    inContext(context, () => source.then(() => seen.push(currentContext())));
    source.then(() => seen.push(currentContext()));
    digest();
    expect(seen).toEqual([context, undefined]);
  });

  it('does not wait for a loose end that does not matter', () => {
    start({}, { isOfInterest: (branch) => branch.reason() !== 'idle' });
    $q.reject('idle');
    digest();
    $q.reject('wanted');
    digest();
    expect(looseEnds.map((branch) => branch.reason())).toEqual(['wanted']);
  });
});
