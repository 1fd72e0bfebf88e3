// Runs in a page that has loaded AngularJS, and set `libraryModules` to the modules under test.

let reports = 0;
const quiet = ['$provide', ($provide) => void $provide.value('$exceptionHandler', () => reports++)];

// Real timers would take minutes for 100,000 rounds. This clock runs each timer at once, in order.
const timers = new Map();
let lastTimer = 0;
const instantClock = [
  '$provide',
  ($provide) =>
    void $provide.decorator('$browser', [
      '$delegate',
      ($browser) => {
        $browser.defer = (callback) => (timers.set(++lastTimer, callback), lastTimer);
        $browser.defer.cancel = (timer) => timers.delete(timer);
        return $browser;
      },
    ]),
];

const $injector = angular.injector([
  'ng',
  instantClock,
  ...window.libraryModules,
  quiet,
  withToasts({ onUnhandled: angular.noop }),
]);
const $q = $injector.get('$q');
const $rootScope = $injector.get('$rootScope');
const increment = (value) => value + 1;
const repeat = (count, step) => {
  for (let index = 0; index < count; index++) step(index);
};

/** A workload that stops doing its work must fail, and not look fast. */
function verify(actual, expected) {
  if (actual !== expected) throw new Error(`Expected ${expected}, got ${actual}`);
}

function chain(start, steps) {
  let promise = start;
  repeat(steps, () => (promise = promise.then(increment)));
  return promise;
}

/** Runs `start` `perDigest` times in each digest. It must call `add` with `each` every time. */
function inDigests(digests, perDigest, each, start, scope = $rootScope) {
  let total = 0;
  const add = (value) => void (total += value);
  repeat(digests, () => scope.$apply(() => repeat(perDigest, () => start(add))));
  verify(total, digests * perDigest * each);
}

function reporting(count, reason) {
  reports = 0;
  $rootScope.$apply(() => repeat(count, () => $q.reject(reason)));
  verify(reports, count);
}

/** What an app writes on stock $q, to show how much of the growth is the engine's. */
function plainQueue() {
  let tail = $q.when();
  return {
    add(task) {
      const result = tail.then(task);
      tail = result.catch(angular.noop);
      return result;
    },
  };
}

/** The interceptor of ours, or on stock $q the one that it replaces. The backend answers within the digest. */
function withToasts(options) {
  const answerAtOnce = (method, url, body, done) =>
    done(url.startsWith('/down') ? 500 : 200, '{"count":1}', '', 'OK', 'complete');
  return ($provide, $httpProvider) => {
    $provide.value('$httpBackend', answerAtOnce);
    $httpProvider.interceptors.push(($q) =>
      $q.httpInterceptor ? $q.httpInterceptor(options) : { responseError: $q.reject },
    );
  };
}

/** An app of its own, made at the first use. `fail` makes a call that ends in a toast, and sees it through. */
function lazyApp(options) {
  let app;
  let toasts = 0;
  function create() {
    const interceptor = withToasts({ onUnhandled: () => toasts++, ...options });
    const { get } = angular.injector(['ng', instantClock, ...window.libraryModules, quiet, interceptor]);
    function fail(url) {
      toasts = 0;
      get('$rootScope').$apply(() => get('$http').get(url).catch(angular.noop));
      timers.forEach((callback, timer) => (timers.delete(timer), callback()));
      verify(toasts, 1);
    }
    return { get, fail };
  }
  return () => (app ??= create());
}

const SELECTOR = '.alert-danger, .toast-error';
const everyTime = { reportCaught: () => true, includeWrapped: true, collapseWithin: 0, remindAfter: 0 };
const blindApp = lazyApp(everyTime);
const lookingApp = lazyApp({ ...everyTime, shownIn: SELECTOR });
const readmeApp = lazyApp({ shownIn: SELECTOR, collapseWithin: 0 });

/** 20,000 elements. Ten are messages that are hidden, and one is an old message that shows. */
window.fillPage = () => {
  const row = '<tr class="row">' + '<td class="cell">Text</td>'.repeat(9) + '</tr>';
  const hidden = '<p class="alert-danger" hidden>Not saved</p>'.repeat(10);
  document.body.innerHTML = `${hidden}<p class="alert-danger">Older</p><table>${row.repeat(2000)}</table>`;
};

function calling({ get }) {
  const $http = get('$http');
  inDigests(200, 10, 1, (add) => $http.get('/things').then(({ data }) => add(data.count)), get('$rootScope'));
  timers.clear();
}

const largeReason = { rows: Array.from({ length: 20000 }, (_, id) => ({ id })) };
const caughtError = new Error('caught');

function retryRecursively(count, size) {
  const attempt = (left) =>
    $q.reject(caughtError).catch((reason) => (left ? attempt(left - 1) : $q.reject(reason)));
  inDigests(1, count, 1, (add) => attempt(size).catch(() => add(1)));
}

window.workloads = {
  chains: () => inDigests(100, 100, 20, (add) => chain($q.when(0), 20).then(add)),
  all: () =>
    inDigests(100, 1, 1000, (add) => {
      const deferreds = Array.from({ length: 1000 }, () => $q.defer());
      $q.all(deferreds.map(({ promise }) => promise)).then(({ length }) => add(length));
      deferreds.forEach((deferred) => deferred.resolve());
    }),
  caught: () => inDigests(200, 100, 1, (add) => chain($q.reject(caughtError), 8).catch(() => add(1))),
  call: () => calling($injector),
  readmeCall: () => calling(readmeApp()),
  select: () => verify(document.querySelectorAll(SELECTOR).length, 11),
  failBlind: () => blindApp().fail('/down'),
  failLooking: () => lookingApp().fail('/down'),
  largeReason: () => repeat(3, () => reporting(1, largeReason)),
  longChain: (size) => inDigests(1, 1, size, (add) => chain($q.when(0), size).then(add)),
  longRejectedChain: (size) =>
    inDigests(1, 1, 1, (add) => chain($q.reject(caughtError), size).catch(() => add(1))),
  recursiveRetry: (size) => retryRecursively(1, size),
  tenRecursiveRetries: (size) => retryRecursively(10, size),
  unhandled: (size) => reporting(size, 'loose'),
  queue(size) {
    const queue = $q.queue ? $q.queue() : plainQueue();
    inDigests(1, size, 1, (add) => queue.add(() => add(1)));
  },
};

/** How many promises or calls one run of a workload has, as the app's code sees them. */
window.unitsPerRun = {
  chains: 100 * 100 * 22,
  all: 100 * 1002,
  caught: 200 * 100 * 10,
  call: 200 * 10,
  readmeCall: 200 * 10,
};

let endless;
let rounds = 0;

function extendEndless(size) {
  repeat(size / 1000, () => $rootScope.$apply(() => (endless = chain(endless, 1000).optionalCatch())));
}

/** For the heap: each is run small to warm up, and then at full size between two measurements. */
window.probes = {
  settled(size) {
    reports = 0;
    repeat(size / 1000, () =>
      $rootScope.$apply(() => repeat(1000, (index) => (index % 10 ? $q.when(index) : $q.reject({ index })))),
    );
    verify(reports, size / 10);
  },
  endlessChain(size) {
    endless ??= $q.when(0);
    extendEndless(size);
  },
  endlessRejectedChain(size) {
    endless ??= $q.reject(caughtError);
    extendEndless(size);
  },
  endlessCaughtChain(size) {
    endless ??= $q.reject(caughtError);
    repeat(size, () => $rootScope.$apply(() => (endless = chain(endless, 1)).catch(angular.noop)));
  },
  cancelOn(size) {
    endless ??= $q.defer().promise;
    inDigests(size / 1000, 1000, 100, (add) =>
      $q
        .when(Array(100).fill(0))
        .cancelOn(endless)
        .then(({ length }) => add(length)),
    );
  },
  distinctFailures(size) {
    repeat(size / 1000, () => {
      repeat(1000, () => readmeApp().fail(`/down/${++rounds}`));
      // The table of a WeakMap never shrinks, so it must not be filled with garbage first.
      window.gc();
    });
  },
  poll(size) {
    const goal = rounds + size;
    const task = (run) => run.cancelled.then(angular.noop) && ++rounds;
    // One poll spans both measurements, so that whatever it piles up is still held at the second.
    endless ??= $q.poll(task, { interval: 0, cancelOn: $rootScope });
    $rootScope.$digest();
    for (const [timer, callback] of timers) {
      if (rounds === goal) break;
      timers.delete(timer);
      callback();
    }
    verify(rounds, goal);
  },
};

let floodedApp;

function createFloodedApp(isInspected) {
  const modules = ['ng', 'qGuard', quiet, withToasts({ onUnhandled: angular.noop })];
  const app = angular.injector(isInspected ? [...modules, 'qGuardInspector'] : modules);
  if (isInspected) document.querySelector('q-guard-inspector').shadowRoot.querySelector('button').click();
  return app;
}

/** Fails a call for each millisecond of a second, on real timers. Gives the longest gap between two turns of a timer. */
window.flood = async (isInspected) => {
  const { get } = (floodedApp ??= createFloodedApp(isInspected));
  const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
  const message = document.querySelector('.alert-danger:not([hidden])');
  const show = ({ config }) =>
    (message.textContent = `Could not load ${config.url.replace(/\d/g, (digit) => 'abcdefghij'[digit])}`);
  await pause(200);

  const start = performance.now();
  let [sent, last, longest] = [0, start, 0];
  // The inspector goes on watching the page for a second after the last failure.
  while (sent < 1000 || last - start < 3000) {
    const due = Math.min(1000, Math.ceil(last - start)) - sent;
    get('$rootScope').$apply(() => repeat(due, () => get('$http').get(`/down/${++rounds}`).catch(show)));
    sent += due;
    await pause(10);
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  }
  if (isInspected) verify(get('qGuardInspector').failures().length, 200);
  return longest;
};
