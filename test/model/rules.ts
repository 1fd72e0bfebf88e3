// What the manual promises, in the terms of world.ts. Nothing here comes from the source.

const NO_VERDICT = [-1, 502, 504];
const OUTAGE = [-1, 502, 503, 504];
const PASSING = [-1, 500, 503, 504];

function must(holds, rule) {
  if (!holds) throw new Error(`Broken rule: ${rule}`);
}

const isWrite = ({ method }) => method !== 'GET';
const hasRecord = (call) =>
  isWrite(call) && (call.method !== 'POST' || call.url.split('/').includes(String(call.id)));
const areOfOneRecord = (first, second) =>
  first !== second &&
  hasRecord(first) &&
  hasRecord(second) &&
  first.url === second.url &&
  (first.id === undefined || second.id === undefined || String(first.id) === String(second.id));

const isRetryAllowed = (call, { retries }) =>
  call.isRetried || (retries > 0 && !['POST', 'PATCH'].includes(call.method));
const hasEnded = ({ heard }) => heard.length > 0;
/** An aborted request has no status. */
const statusOf = ({ status, wire }) => status ?? (wire.isAnswered ? -1 : undefined);
const hasGot = (call, statuses) => call.requests.some((request) => statuses.includes(statusOf(request)));

/** It has succeeded, or has been sent and has failed for good with no verdict. */
const mayBeSaved = (call) =>
  hasGot(call, [200]) || (hasEnded(call) && !call.wasDiscarded && hasGot(call, NO_VERDICT));

const isSecondTry = (later, first) =>
  later.action > first.action &&
  later.status === 200 &&
  !later.wasHeld &&
  ['method', 'url', 'body'].every((key) => later[key] === first[key]);

const hasHung = (world, call) => call.requests.some((request) => world.isOverdue(request));

const rivalsOf = ({ calls }, call) => calls.filter((other) => areOfOneRecord(call, other));
const heldNumbers = ({ held }) => held.map(({ label }) => Number(label.slice(1)));

export function checkRequest(world, request) {
  const { setUp } = world;
  const { call, wire, isFirst, isApps } = request;
  must(!call.wasStopped, 'nothing made before stopResending() is sent after it');
  must(!hasEnded(call), 'a call that has ended is not sent');
  must(isApps || (call.isSlow && isFirst) || wire.body === call.body, 'a body is sent as it was made');

  if (isWrite(call) && ['POST', 'PATCH'].includes(call.method) && !isRetryAllowed(call, setUp)) {
    const unsure = call.requests.filter((each) => each.wasOnline && statusOf(each) !== 401);
    must(unsure.length <= call.words, "no POST or PATCH is sent twice without the user's word");
  }
  // An interceptor's own attempt is not delayed, but is kept back in the same way if the module sends that call again too.
  const isGuarded = setUp.hold || isRetryAllowed(call, setUp);
  if (isFirst && !call.wasHeld && !(isApps && isGuarded && setUp.keeps !== 'requests')) return;

  const rivals = rivalsOf(world, call);
  must(
    !rivals.some((other) => other.number > call.number && mayBeSaved(other)),
    'no write follows a later one that may be saved',
  );
  if (isFirst && !call.wasHeld) return;
  must(
    !world.open().some((other) => rivals.includes(other.call) && !world.isOverdue(other)),
    'a write is sent again only when the others are answered, or overdue',
  );
  const mayBeKept = (other) =>
    (other.isSlow && setUp.keeps) || (setUp.renewer.startsWith('app') && hasGot(other, [401]));
  const goesFirst = (other) =>
    other.number < call.number &&
    !hasEnded(other) &&
    !mayBeKept(other) &&
    !isOutdated(world, other) &&
    !hasHung(world, other);
  must(!rivals.some(goesFirst), 'the writes of one record are sent again in order');
}

function isOutdated(world, call) {
  const isCutShort = (other) => hasEnded(other) && other.requests.some(({ wire }) => !wire.isAnswered);
  return rivalsOf(world, call).some(
    (other) =>
      other.number > call.number && (mayBeSaved(other) || isCutShort(other) || hasHung(world, other)),
  );
}

/** `requests` have gone out as a renewal succeeded. */
export function checkReplays({ setUp }, requests) {
  const numbers = requests.filter(({ call }) => !call.wasHeld).map(({ call }) => call.number);
  const isInOrder = numbers.every((number, index) => !index || numbers[index - 1] < number);
  must(
    setUp.renewer !== 'ours' || setUp.keeps === 'requests' || isInOrder,
    'the calls of one renewal go in the order made',
  );
}

export function checkMoment(world) {
  checkHeld(world);
  for (const call of world.calls) {
    must(call.heard.length <= 1, 'each caller hears once');
    const isKept = call.isSlow && world.setUp.keeps === 'requests';
    must(call.requests.length || call.wasHeld || isKept, 'no first attempt is delayed, except by hold');
    if (hasEnded(call) && !call.isJudged) checkEnding(world, Object.assign(call, { isJudged: true }));
  }
}

function checkEnding(world, call) {
  const { setUp, toasts } = world;
  const last = call.requests.at(-1);
  if (call.status === 200) return must(last.status === 200 && !call.failures, 'a success is true');
  must(call.failures === (call.isCancelled ? 0 : 1), 'each final failure reaches onFailure once');
  must(!call.isCancelled || call.wasAborted, 'only an abort is a cancellation');
  call.wasDiscarded ||= call.wasHeld && world.calls.some((other) => isSecondTry(other, call));
  if (call.wasAborted || call.wasDiscarded) return;

  if (isWrite(call)) {
    const repeats = (other) =>
      other !== call && ['action', 'status', 'method', 'url'].every((key) => other[key] === call[key]);
    const isLookalike = (other) => other.number % 2 === call.number % 2 || call.status <= 0;
    const standsFor = ({ error, action, call: other }) =>
      action === call.endedAfter &&
      error.status === call.status &&
      (isLookalike(other) || world.calls.some(repeats));
    must(
      toasts.some(standsFor),
      "a failed write is told, or collapsed behind a message from after the user's latest action",
    );
  }
  if (call.wasStopped || isOutdated(world, call)) return;

  // Nothing else is a reason to give up.
  const attempts = call.requests.length;
  const hasRetriesLeft = isRetryAllowed(call, setUp) && attempts === 1 && PASSING.includes(call.status);
  const isFirst401 = call.status === 401 && call.requests.filter(({ status }) => status === 401).length === 1;
  const couldBeRenewed = isFirst401 && setUp.renewer !== 'nobody' && !call.wasRefusedSession;
  const couldBeHeld =
    setUp.hold && OUTAGE.includes(call.status) && ['PUT', 'PATCH', 'DELETE'].includes(call.method);
  must(
    !hasRetriesLeft && !couldBeRenewed && !couldBeHeld,
    'a call is given up only for a later write of its own record',
  );
}

function checkHeld(world) {
  const { held, calls, setUp } = world;
  const numbers = heldNumbers(world);
  must(
    numbers.every((number, index) => !index || numbers[index - 1] < number),
    'the held calls are listed once, oldest first',
  );

  held.forEach(({ state, mayHaveArrived, method, url }, index) => {
    const call = Object.assign(calls[numbers[index]], { wasHeld: true });
    const isOpen = world.open().some((request) => request.call === call);
    const mayBeKept = (call.isSlow && setUp.keeps) || (setUp.renewer === 'app, later' && hasGot(call, [401]));
    const isRetrying = isRetryAllowed(call, setUp) && call.requests.at(-1)?.status === 500;
    must(!hasEnded(call) && !call.wasStopped, 'a held call has not ended');
    must(method === call.method && url === call.url, 'a held call has its method and URL');
    must(
      isOpen ? state === 'sending' : state !== 'sending' || mayBeKept || isRetrying,
      "a held call is 'sending' while the server or an interceptor has it, and through its retries",
    );
    must(state !== 'paused' || isWrite(call), 'only a write is paused');
    const own = call.requests.filter(
      ({ isApps }) => isApps || !hasGot(call, [401]) || !setUp.renewer.startsWith('app'),
    );
    must(
      mayHaveArrived || !own.some(({ wasOnline }) => wasOnline),
      'mayHaveArrived is true once an attempt has begun online',
    );
    must(
      !mayHaveArrived || call.requests.some(({ wasOnline, wasDoubted }) => wasOnline || wasDoubted),
      'mayHaveArrived is false until then',
    );
  });
  const atServer = world.open().filter((each) => numbers.includes(each.call.number) && isWrite(each.call));
  must(atServer.filter((each) => !world.isOverdue(each)).length <= 1, 'held writes go one at a time');

  // Whatever else waits, waits for something that the user can see or that will pass.
  const isAnythingUnderWay =
    world.open().length || world.kept.length || world.renewals.length || world.app.timers().length;
  const unlisted = calls.filter((call) => !hasEnded(call) && !numbers.includes(call.number));
  const isBehindHeld = (call) => rivalsOf(world, call).some((other) => numbers.includes(other.number));
  must(isAnythingUnderWay || unlisted.every(isBehindHeld), 'nothing waits without a word');
}

export function checkEnd({ calls, app, held, intervals, setUp }) {
  must(calls.every(hasEnded), 'each caller hears in the end');
  must(!held.length && !intervals.size && !app.timers().length, 'nothing is left waiting');
  must(!app.logged.length && !app.pending.at(-1), 'nothing is logged, and nothing is pending');
  for (const call of calls.filter(
    (each) => ['POST', 'PATCH'].includes(each.method) && !isRetryAllowed(each, setUp),
  ))
    must(call.done <= 1 + call.words, "no POST or PATCH is done twice without the user's word");
}
