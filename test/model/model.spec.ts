// Plays random stories against the rules for sending again. A story that breaks one shrinks, and is printed.
import fc from 'fast-check';
import { step } from './steps';
import { FATE_NAMES, World } from './world';

const REQUESTS = [
  ...[1, '1', 2, undefined].map((id) => ['PUT', '/books', id]),
  ...['PUT', 'PATCH', 'POST', 'DELETE', 'GET'].map((method) => [method, '/books/1', 1]),
  ['PUT', '/books/2', 2],
  ['POST', '/books', null],
  ['POST', '/rpc', 1],
  ['POST', '/orders', undefined],
  ['GET', '/books', undefined],
];
const BROKEN = [
  ['PUT', '/broken', 1],
  ['GET', '/broken', undefined],
];

const which = fc.nat(5);
const seldom = fc.constantFrom(false, false, false, true);
const fate = fc.constantFrom('saved', 'saved', 'unavailable', ...FATE_NAMES);

const usualSteps = (requests) => [
  step(12, 'call', {
    request: fc.constantFrom(...requests),
    isRetried: seldom,
    isSlow: fc.boolean(),
    afterClick: fc.boolean(),
  }),
  step(10, 'answer', { which, fate }),
  step(3, 'answerAll', { fate }),
  step(5, 'wait', { milliseconds: fc.constantFrom(100, 300, 700, 2000) }),
  step(3, 'endRenewal', { succeeds: fc.constantFrom(true, true, true, false) }),
  step(3, 'expire'),
  step(2, 'release'),
  step(1, 'abort', { which }),
  ...['click', 'type', 'signOut'].map((does) => step(1, does)),
];
const outageSteps = [
  step(3, 'switchServer'),
  step(3, 'switchNetwork'),
  step(6, 'decide', { which, sends: fc.constantFrom(true, true, false) }),
  step(2, 'wait', { milliseconds: fc.constantFrom(2000, 16000) }),
];

const setUps = (hold) =>
  fc.record({
    hold: fc.constant(hold),
    retries: fc.constantFrom(0, 2),
    renewer: fc.constantFrom('ours', 'ours', 'ours', 'nobody', 'app, at once', 'app, later'),
    keeps: fc.constantFrom(undefined, undefined, 'requests', 'answers'),
  });

describe('any story of a user, a network and a server', () => {
  const { modelRuns = 250, modelSeed = 20261224 } = window.__karma__.config;
  let world;
  beforeEach(() => {
    spyOn(Date, 'now').and.returnValue(0);
    spyOnProperty(navigator, 'onLine').and.callFake(() => world.isOnline);
  });

  /** Gives how many calls of all the stories pass each test, to prove that the stories get that far. */
  function playStories(hold, steps, tests) {
    const counts = Object.fromEntries(Object.keys(tests).map((name) => [name, 0]));
    const stories = fc.array(fc.oneof(...steps), { maxLength: 45, size: 'max' });
    const property = fc.property(setUps(hold), stories, (setUp, story) => {
      world = new World(setUp);
      try {
        story.forEach((each) => world.play(each));
        world.finish();
      } finally {
        world.app.$injector.get('$browser').deferredFns.length = 0;
        world.app.$rootScope.$destroy();
      }
      for (const name in tests) counts[name] += world.calls.filter(tests[name]).length;
    });
    const { failed, errorInstance, seed } = fc.check(property, { seed: modelSeed, numRuns: modelRuns });
    if (failed) fail(`With the seed ${seed}: ${errorInstance.message}`);
    return Object.keys(counts).filter((name) => !failed && counts[name] < 5);
  }

  it('keeps the order of writes', () => {
    const rare = playStories(false, usualSteps(REQUESTS), {
      'saved when sent again': ({ requests, status }) => requests.length > 1 && status === 200,
      renewed: ({ requests, status }) => requests[0]?.status === 401 && status === 200,
      "sent again by the app's interceptor": ({ requests }) => requests.some(({ isApps }) => isApps),
      outdated: ({ requests, status, wasStopped, method }) =>
        world.setUp.retries && method === 'PUT' && !wasStopped && status >= 500 && requests.length < 3,
      stopped: ({ wasStopped, status }) => wasStopped && status === 401,
    });
    expect(rare).toEqual([]);
  });

  it('holds calls through outages', () => {
    const rare = playStories(true, [...usualSteps([...REQUESTS, ...BROKEN]), ...outageSteps], {
      rescued: ({ wasHeld, status }) => wasHeld && status === 200,
      'held unsent': ({ wasHeld, requests }) => wasHeld && !requests.length,
      "sent at the user's word": ({ words, status }) => words && status === 200,
      discarded: ({ wasDiscarded }) => wasDiscarded,
      'let go': ({ wasHeld, method, status }) => wasHeld && method === 'GET' && status !== 200,
    });
    expect(rare).toEqual([]);
  });
});
