// A user, a network and a server, around the real $http and interceptor. It knows nothing of the source: it only
// writes down what happens, and rules.ts judges that by the manual.
import { noop } from '../support/app';
import { pass, watchIntervals } from '../support/time';
import { createWaitingApp } from '../support/waiting-app';
import * as rules from './rules';

/** What the server does with a request, and what the browser then gets. */
const FATES = {
  saved: { isDone: true, status: 200 },
  refused: { status: 422 },
  crashed: { status: 500 },
  unavailable: { status: 503 },
  dropped: { status: -1 },
  'answer lost': { isDone: true, status: -1 },
  'gateway timeout': { isDone: true, status: 504 },
};
export const FATE_NAMES = Object.keys(FATES);

const BROKEN_URL = '/broken';

export class World {
  /** Each in the order in which it came. */
  calls = [];
  requests = [];
  toasts = [];
  story = [];
  held = [];

  actions = 0;
  time = 0;
  session = { valid: 1, sent: 1 };
  isServerUp = true;
  isOnline = true;
  renewals = [];
  kept = [];
  /** The app's models, by their ids. They go on changing after they were sent. */
  models = new Map();

  constructor(public setUp) {
    const { retries, renewer, hold } = setUp;
    const options = {
      retry: { retries, jitter: false },
      reauthenticate: renewer === 'ours' ? () => this.renewal() : undefined,
      collapseWithin: 3000,
      remindAfter: 60000,
      onFailure: (error) => this.callOf(error.response.config).failures++,
      onUnhandled: (error) =>
        this.toasts.push({ error, call: this.callOf(error.response.config), action: this.actions }),
      hold,
      onHoldChange: (calls) => (this.held = calls),
    };
    this.app = createWaitingApp(options, {
      after: [['$q', ($q) => this.interceptor($q)]],
      onRequest: (request) => this.receive(request),
      configure: (_, providers) => (this.intervals = watchIntervals(providers)),
    });
    this.app.$injector.get('$http');
    this.app.digest();
  }

  callOf({ headers }) {
    return this.calls[headers.call];
  }

  open() {
    return this.requests.filter(({ wire }) => !wire.isAnswered);
  }

  /** Whether it may have been unanswered for 30 s. */
  isOverdue({ wire, sentAt, wasOverdue }) {
    return wasOverdue || (!wire.isAnswered && this.timeSoon - sentAt >= 30000);
  }

  renewal() {
    if (!this.renewals.length) this.renewals.push(this.app.$q.defer());
    return this.renewals[0].promise;
  }

  interceptor($q) {
    const { keeps, renewer } = this.setUp;
    const keep = (kind, config, next) =>
      keeps === kind && this.callOf(config).isSlow
        ? $q((resolve) => this.kept.push(resolve)).then(next)
        : next();
    const sendAgain = ({ config }) =>
      this.app.$http({ ...config, headers: { ...config.headers, isApps: true } });
    const renew = (response) => {
      if (renewer === 'app, at once') this.session.sent = this.session.valid;
      return renewer === 'app, at once'
        ? sendAgain(response)
        : this.renewal().then(
            () => sendAgain(response),
            () => $q.reject(response),
          );
    };
    return {
      request: (config) =>
        keep('requests', config, () => ((config.headers.token = this.session.sent), config)),
      response: (response) => keep('answers', response.config, () => response),
      responseError: (response) =>
        keep('answers', response.config, () =>
          response.status === 401 && renewer.startsWith('app') && !response.config.headers.isApps
            ? renew(response)
            : $q.reject(response),
        ),
    };
  }

  receive(wire) {
    const call = this.callOf(wire);
    const isApps = !!wire.headers.isApps;
    const isFirst = !call.requests.some((each) => each.isApps === isApps);
    const request = { wire, call, isApps, isFirst, wasOnline: this.isOnline, sentAt: this.time };
    this.say(`  the server gets call ${call.number}${isApps ? " from the app's interceptor" : ''}`);
    this.judge(() => rules.checkRequest(this, request));
    call.requests.push(request);
    this.requests.push(request);
  }

  /** A throw inside $http would only reject the call. */
  judge(check) {
    try {
      check();
    } catch (error) {
      this.broken ??= error;
    }
  }

  say(line) {
    this.story.push(line);
  }

  play({ does, ...details }) {
    this[does](details);
    this.app.digest();
    this.judge(() => rules.checkMoment(this));
    if (this.broken)
      throw new Error(`${this.broken.message}\n${JSON.stringify(this.setUp)}\n${this.story.join('\n')}`);
  }

  // What can happen.

  call({ request: [method, url, id], isRetried, isSlow, afterClick }) {
    if (afterClick) this.click();
    const { $http, $q } = this.app;
    const number = this.calls.length;
    const model = this.models.get(id) ?? { id };
    this.models.set(id, Object.assign(model, { text: url === '/orders' ? 'a book' : number }));
    const data = method === 'GET' || method === 'DELETE' ? undefined : model;
    const cancel = $q.defer();
    const call = {
      number,
      method,
      url,
      id: data?.id ?? undefined,
      body: JSON.stringify(data),
      isSlow,
      cancel,
    };
    Object.assign(call, {
      isRetried,
      action: this.actions,
      requests: [],
      heard: [],
      failures: 0,
      done: 0,
      words: 0,
    });
    this.calls.push(call);
    this.say(`call ${number}: ${method} ${url} ${call.body ?? ''}${isRetried ? ', with guard.retry' : ''}`);

    const guard = { label: `#${number}`, retry: isRetried ? { retries: 2, jitter: false } : undefined };
    const promise = $http({ method, url, data, guard, headers: { call: number }, timeout: cancel.promise });
    const hear = (response) => {
      this.say(`  call ${number} ends with ${response.status}`);
      call.heard.push(response);
      Object.assign(call, {
        status: response.status,
        isCancelled: $q.isCancellation(response),
        endedAfter: this.actions,
      });
    };
    promise.then(hear, hear);
    promise.then(noop);
  }

  answer({ which, fate }) {
    const request = pick(this.open(), which);
    if (!request) return;
    const { call, wire } = request;
    let { isDone, status } = FATES[fate];
    if (wire.headers.token !== this.session.valid && status > 0 && status < 502)
      [isDone, status] = [false, 401];
    if (call.url === BROKEN_URL) [isDone, status] = [false, 503];
    if (!this.isServerUp || !request.wasOnline) [isDone, status] = [false, -1];
    this.say(`call ${call.number} gets ${status}${isDone ? ', and the server has done it' : ''}`);
    request.status = status;
    // To the module, an answer while offline shows that the browser was wrong.
    if (status > 0 && !this.isOnline) this.requests.forEach((each) => (each.wasDoubted = true));
    if (isDone) call.done++;
    wire.answer(
      status,
      status > 0 ? JSON.stringify({ message: `No, for reason ${'AB'[call.number % 2]}.` }) : '',
    );
  }

  answerAll({ fate }) {
    this.open().forEach(() => this.answer({ which: 0, fate }));
  }

  wait({ milliseconds }) {
    this.say(`${milliseconds} ms pass`);
    const part = Math.max(milliseconds / 4, 100);
    for (let left = milliseconds; left > 0; left -= part) {
      // What leaves during this part counts as of its start, and what has left before is judged as of its end.
      this.timeSoon = this.time + part;
      pass(this.app, Math.min(left, part), part);
      this.time = this.timeSoon;
      this.open().forEach((request) => (request.wasOverdue = this.isOverdue(request)));
    }
  }

  click() {
    this.say('the user clicks');
    this.actions++;
    document.body.click();
  }

  type() {
    this.models.forEach((model) => (model.text = 'typed later'));
  }

  expire() {
    this.say('the session expires');
    this.session.valid++;
  }

  endRenewal({ succeeds }) {
    const renewal = this.renewals.shift();
    if (!renewal) return;
    this.say(`the renewal ${succeeds ? 'succeeds' : 'fails'}`);
    const earlier = this.requests.length;
    if (succeeds) this.session.sent = this.session.valid;
    else this.calls.forEach((call) => (call.wasRefusedSession = true));
    renewal[succeeds ? 'resolve' : 'reject']();
    this.app.digest();
    if (succeeds) this.judge(() => rules.checkReplays(this, this.requests.slice(earlier)));
  }

  release() {
    if (this.kept.length) this.say("the app's interceptor lets go");
    this.kept.splice(0).forEach((resolve) => resolve());
  }

  abort({ which }) {
    const call = pick(
      this.calls.filter(({ heard }) => !heard.length),
      which,
    );
    if (!call) return;
    this.say(`call ${call.number} is aborted`);
    call.wasAborted = true;
    call.cancel.resolve();
  }

  signOut() {
    this.say('the user signs out');
    this.calls.forEach((call) => (call.wasStopped = true));
    this.app.$q.stopResending();
  }

  switchServer() {
    this.isServerUp = !this.isServerUp;
    this.say(`the server ${this.isServerUp ? 'starts' : 'stops'}`);
  }

  switchNetwork() {
    this.isOnline = !this.isOnline;
    this.say(`the browser goes ${this.isOnline ? 'online' : 'offline'}`);
    dispatchEvent(new Event(this.isOnline ? 'online' : 'offline'));
  }

  decide({ which, sends }) {
    const held = pick(this.held, which);
    if (!held) return;
    const call = this.calls[held.label.slice(1)];
    this.say(`the user ${sends ? 'sends' : 'discards'} call ${call.number}, which is ${held.state}`);
    if (sends && held.state === 'paused') call.words++;
    call.wasDiscarded ||= !sends;
    held[sends ? 'send' : 'discard']();
  }

  /** All is well from now on, for long enough. Then the user sends what is paused, or discards it if that is no use. */
  finish() {
    if (!this.isServerUp) this.play({ does: 'switchServer' });
    if (!this.isOnline) this.play({ does: 'switchNetwork' });
    const isBusy = () => this.open().length || this.kept.length || this.renewals.length;
    const settle = () => {
      for (let waits = 0; waits < 14 && this.calls.some(({ heard }) => !heard.length); waits++) {
        while (isBusy())
          ['answerAll', 'endRenewal', 'release'].forEach((does) =>
            this.play({ does, fate: 'saved', succeeds: true }),
          );
        const isOnlyPaused = this.held.length && this.held.every(({ state }) => state === 'paused');
        if (waits > 4 && isOnlyPaused) return;
        this.play({ does: 'wait', milliseconds: waits < 8 ? 1000 : 160000 });
      }
    };
    for (let rounds = 0; rounds <= 2 * this.calls.length; rounds++) {
      settle();
      const paused = this.held.findIndex(({ state }) => state === 'paused');
      if (paused < 0) break;
      const { words, url } = this.calls[this.held[paused].label.slice(1)];
      this.play({ does: 'decide', which: paused, sends: !words && url !== BROKEN_URL });
    }
    this.play({ does: 'answerAll', fate: 'saved' });
    this.play({ does: 'checkEnd' });
  }

  checkEnd() {
    this.judge(() => rules.checkEnd(this));
  }
}

const pick = (list, which) => list[which % list.length];
