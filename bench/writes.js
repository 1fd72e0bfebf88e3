/* global inDigests, instantClock, lazyApp, probes, quiet, repeat, timers, verify, workloads */
// The workloads for saves. It runs after workloads.js.

function saving({ get }) {
  const save = (add) =>
    get('$http')
      .put('/things/1', { id: 1, text: 'Emma' })
      .then(({ data }) => add(data.count));
  inDigests(200, 10, 1, save, get('$rootScope'));
  timers.clear();
}

/** An app whose requests wait in `open` until they are answered. */
function createSlowApp(modules, options) {
  const open = [];
  function setUp($provide, $httpProvider) {
    $provide.value('$httpBackend', (method, url, body, done) => open.push(done));
    $httpProvider.interceptors.push(($q) =>
      $q.httpInterceptor({ onUnhandled: angular.noop, ...options($q) }),
    );
  }
  const { get } = angular.injector(['ng', ...modules, quiet, setUp]);
  const answerAll = (status) => open.splice(0).forEach((done) => done(status, '', '', '', 'complete'));
  return { get, open, answerAll };
}

let renewingApp, renewal;

/** Each write gets a 401, waits for one renewal, and is then saved. */
function waitForRenewal(size, idOf) {
  renewingApp ??= createSlowApp([instantClock, 'qGuard'], ($q) => ({
    reauthenticate: () => (renewal = $q.defer()).promise,
  }));
  const { get, open, answerAll } = renewingApp;
  let saved = 0;
  get('$rootScope').$apply(() =>
    repeat(size, (index) =>
      get('$http')
        .put('/rows', { id: idOf(index) })
        .then(() => saved++),
    ),
  );
  answerAll(401);
  get('$rootScope').$apply(() => renewal.resolve());
  while (open.length) answerAll(200);
  timers.clear();
  verify(saved, size);
}

const plainApp = lazyApp({});
const retryingApp = lazyApp({ retry: 2 });
Object.assign(workloads, {
  save: () => saving(plainApp()),
  retriedSave: () => saving(retryingApp()),
  writesOfOneRecord: (size) => waitForRenewal(size, () => 1),
  writesOfManyRecords: (size) => waitForRenewal(size, (index) => index),
});
probes.waitingWrites = (size) =>
  [workloads.writesOfOneRecord, workloads.writesOfManyRecords].forEach((run) => run(size));

const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Gives the milliseconds for which the page is busy, on real timers and with a digest for each answer. */
window.failRows = async (count, isLooking) => {
  const { get, answerAll } = createSlowApp(['qGuard'], () => (isLooking ? { shownIn: '.error' } : {}));
  const $rootScope = Object.assign(get('$rootScope'), {
    rows: Array.from({ length: count }, (_, id) => ({ id })),
  });
  const view = get('$compile')(
    '<div><p ng-repeat="row in rows">Row <b class="error" ng-bind="row.error"></b></p></div>',
  )($rootScope);
  document.body.replaceChildren(view[0]);
  $rootScope.$apply(() =>
    $rootScope.rows.forEach((row) =>
      get('$http')
        .put(`/rows/${row.id}`)
        .catch(() => (row.error = 'Not saved')),
    ),
  );

  let busy = 0;
  function timed(work) {
    const start = performance.now();
    work();
    busy += performance.now() - start;
  }
  const { defer } = get('$browser');
  get('$browser').defer = Object.assign((callback, delay) => defer(() => timed(callback), delay), defer);
  // The page is laid out once in any case.
  timed(() => (answerAll(500), document.body.offsetHeight));
  await new Promise((resolve) => get('$browser').notifyWhenNoOutstandingRequests(resolve));
  verify(document.querySelectorAll('.error:not(:empty)').length, count);
  $rootScope.$destroy();
  return busy;
};

/** Counts the browser's timers and the listeners of the window and the document. */
function countResources() {
  const live = new Set();
  for (const [start, end] of [
    ['setTimeout', 'clearTimeout'],
    ['setInterval', 'clearInterval'],
  ]) {
    const [set, clear] = [window[start], window[end]];
    window[start] = (callback, delay) => {
      const timer = set(() => (start === 'setTimeout' && live.delete(timer), callback()), delay);
      return (live.add(timer), timer);
    };
    window[end] = (timer) => (live.delete(timer), clear(timer));
  }
  for (const target of [window, document]) {
    const [add, remove] = [target.addEventListener, target.removeEventListener];
    target.addEventListener = (type, ...rest) => (live.add(type), add.call(target, type, ...rest));
    target.removeEventListener = (type, ...rest) => (live.delete(type), remove.call(target, type, ...rest));
  }
  return live;
}

let holdingApp, resources;

/** Holds 1,000 saves through so many waits, on real timers, and then lets the server take them. */
window.holdThousand = async (waits) => {
  holdingApp ??= createSlowApp(['qGuardNotices'], () => ({ hold: /rows/ }));
  const { get, open } = holdingApp;
  const $http = get('$http');
  resources ??= countResources();
  await sleep(0);
  const before = resources.size;
  let [saved, requests, longestPause, last] = [0, 0, 0, performance.now()];

  /** Answers up to ten requests in each turn of a timer. */
  async function serve(status, isOver) {
    while (!isOver()) {
      for (let count = 0; count < 10 && open.length; count++)
        (requests++, open.shift()(status, '', '', '', 'complete'));
      await sleep(0);
      longestPause = Math.max(longestPause, performance.now() - last);
      last = performance.now();
    }
  }

  get('$rootScope').$apply(() => repeat(1000, (id) => $http.put('/rows', { id }).then(() => saved++)));
  await serve(503, () => !open.length);
  requests = 0;
  // Each wait is a second while the outage is young.
  const end = performance.now() + waits * 1000;
  await serve(503, () => performance.now() > end);
  const requestsPerWait = requests / waits;
  dispatchEvent(new Event('online'));
  await serve(200, () => saved === 1000);
  // The bar takes three seconds to say so.
  await sleep(4000);
  return { longestPause, requestsPerWait, leftBehind: resources.size - before };
};
