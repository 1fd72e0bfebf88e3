/* global instantClock, quiet, timers, verify, workloads */
// The workloads for large requests. It runs after workloads.js. A size of 1 is a tenth of the full one.

const listOf = (count, item) => Array.from({ length: count }, (_, index) => item(index));
const rowsOf = (count) =>
  listOf(count, (id) => ({
    id,
    name: `Part ${id}`,
    shipping: 'express',
    note: 'Keep it dry, and upright.',
    size: id % 9,
  }));
const NO = { message: 'The import was refused.' };

/** Each gives a request's body, and the status and body of its answer. */
const LARGE = {
  textSaved: (size) => [JSON.stringify({ id: 1, rows: rowsOf(5000 * size) }), 200, {}],
  textRefused: (size) => [JSON.stringify({ id: 1, rows: rowsOf(5000 * size) }), 400, NO],
  html: (size) => [
    { id: 1, html: '<p class="a">Some <b>bold</b> words on shipping.</p>'.repeat(9600 * size) },
    400,
    NO,
  ],
  passwords: (size) => [
    listOf(90 * size, (index) => ({ password: `hunter-${index}-x` })),
    400,
    {
      ...NO,
      errors: Object.fromEntries(
        listOf(90 * size, (index) => [`row${index}`, [`hunter-${index}-x is too weak`]]),
      ),
    },
  ],
  echoed: (size) => [rowsOf(1000 * size), 400, { ...NO, request: rowsOf(1000 * size) }],
};

let largeApp, largeAnswer;
const prepared = new Map();

function sendLarge(name, size) {
  const key = name + size;
  if (!prepared.has(key)) {
    const [data, status, body] = LARGE[name](size);
    prepared.set(key, { data, status, body: JSON.stringify(body) });
  }
  function setUp($provide, $httpProvider) {
    $provide.value('$httpBackend', (method, url, body, done) =>
      done(largeAnswer.status, largeAnswer.body, '', '', 'complete'),
    );
    $httpProvider.interceptors.push(($q) => $q.httpInterceptor({ retry: 2 }));
  }
  const { get } = (largeApp ??= angular.injector(['ng', instantClock, 'qGuard', quiet, setUp]));
  largeAnswer = prepared.get(key);
  let heard;
  get('$rootScope').$apply(() =>
    get('$http')
      .put('/things', largeAnswer.data)
      .then(
        () => (heard = 'saved'),
        (reason) => (heard = get('$q').toHttpError(reason).message),
      ),
  );
  timers.clear();
  verify(heard, largeAnswer.status === 200 ? 'saved' : NO.message);
}

for (const name of Object.keys(LARGE)) workloads[name] = (size) => sendLarge(name, size);
