// A small server with real data, and an app with a user in front of it. It knows none of the module's rules.
import { noop } from '../support/app';
import { pass } from '../support/time';
import { createWaitingApp } from '../support/waiting-app';

/** What the user can do. `group` names the data that it reads or changes, and `run` is the server's side. */
const TASKS = {
  fill: {
    group: 'shop',
    request: (id) => ['PUT', '/basket', { item: id }, { record: 'basket' }],
    run: (shop, { item }) => void (shop.basket = item),
  },
  order: {
    group: 'shop',
    request: (id) => ['POST', '/orders', { id }, { record: 'basket' }],
    run: (shop) => void (shop.orders = [...(shop.orders ?? []), shop.basket]),
  },
  addFolder: {
    group: 'tree',
    request: (id) => ['PUT', `/folders/${id}`, { id }],
    run: (tree, { id }) => void (tree[id] ??= []),
  },
  addNote: {
    group: 'tree',
    request: (id, { folder }) => ['POST', '/notes', { text: id, folder }],
    run: (tree, { text, folder }) =>
      tree[folder] ? void (tree[folder] = [...tree[folder], text].sort()) : 404,
  },
  count: {
    group: 'counter',
    request: () => ['POST', '/counter', { by: 1 }],
    run: (counter) => void (counter.value = (counter.value ?? 0) + 1),
  },
  edit: {
    group: 'document',
    request: (id, { version }) => ['PUT', '/document', { text: id, version }],
    run: (document, { text, version }) =>
      version === (document.version ?? 0)
        ? void Object.assign(document, { text, version: version + 1 })
        : 409,
  },
  setting: {
    group: 'settings',
    request: (id) => ['PATCH', '/settings', { [`key${id % 2}`]: id }],
    run: (settings, changes) => void Object.assign(settings, changes),
  },
  export: { group: 'dead', request: (id) => ['PUT', '/export', { id }], run: () => 503 },
  probe: { group: 'probes', request: (id) => ['PUT', `/probes/${id}`, {}], run: noop },
};
export const TASK_NAMES = Object.keys(TASKS).filter((name) => name !== 'probe');

export class Office {
  data = Object.fromEntries(Object.values(TASKS).map(({ group }) => [group, {}]));
  writes = [];
  story = [];
  held = [];
  /** What the app remembers. */
  memory = { folder: undefined, version: 0 };
  /** 'up', 'down', 'proxy' (which serves only files), 'losing' answers, 'hanging' before or 'stalling' after the work. */
  server = 'up';
  session = { valid: 1, sent: 1 };
  answers = [];
  hanging = [];
  overtakings = [];

  constructor(public setUp) {
    const { retries, hasDialog, trustsProxy } = setUp;
    const logIn = (config) =>
      this.app.$http.put('/login', {}, config).then(() => (this.session.sent = this.session.valid));
    this.logIn = () => logIn({ guard: { reauthenticate: false } });
    const options = {
      hold: true,
      pauseOnLeave: true,
      resendIf: trustsProxy ? { status: 502 } : undefined,
      retry: { retries, jitter: false },
      reauthenticate: () => (hasDialog ? (this.dialog = this.app.$q.defer()).promise : logIn()),
      onHoldChange: (calls) => this.noteHeld(calls),
      onUnhandled: (error) => this.noteTold(error),
    };
    this.app = createWaitingApp(options, {
      after: [() => ({ request: (config) => ((config.headers.token = this.session.sent), config) })],
      onRequest: (request) => this.receive(request),
    });
    this.app.$injector.get('$http');
    this.navigate();
  }

  /** A login that has failed is told in place of the writes that have failed for want of it. */
  noteTold({ url, response }) {
    const meant =
      url === '/login'
        ? this.writes.filter(({ status }) => status === 401)
        : [this.writes[response.config.headers.id]];
    meant.forEach((write) => (write.wasTold = true));
  }

  noteHeld(calls) {
    this.held = calls;
    calls.forEach((call) => Object.assign(this.writeOf(call) ?? {}, { wasHeld: true }));
  }

  writeOf({ label }) {
    return this.writes[label];
  }

  receive(request) {
    const { server } = this;
    const isFile = request.url.endsWith('.json');
    const isReached = !['down', 'hanging'].includes(server) && (isFile || server !== 'proxy');
    const status = isReached ? this.serve(request, isFile) : server === 'proxy' ? 502 : -1;
    this.story.push(`  ${request.url} ${request.body ?? ''}: ${status}, with the server ${server}`);
    if (['hanging', 'stalling'].includes(server)) this.hanging.push(request);
    else this.answers.push(() => request.answer(server === 'losing' ? -1 : status));
  }

  serve({ url, body, headers }, isFile) {
    if (isFile || url === '/login') return 200;
    if (headers.token !== this.session.valid) return 401;
    const write = this.writes[headers.id];
    const status = write.task.run(this.data[write.task.group], JSON.parse(body)) ?? 200;
    if (status !== 200) return status;
    write.timesDone++;
    const isPassed = (earlier) => earlier.id < write.id && this.couldGoByItself(earlier);
    if (write.wasHeld && !write.hadWord && this.writes.some(isPassed)) this.overtakings.push(write.id);
    return status;
  }

  /** Of a write that was held, whether or not it is listed now. */
  couldGoByItself(write) {
    const call = this.held.find((each) => this.writeOf(each) === write);
    const isHanging = this.hanging.some(({ headers }) => headers.id === write.id);
    const needsWord = call?.state === 'paused' || call?.reason === 'behind';
    return write.wasHeld && !write.ending && !write.timesDone && !isHanging && !needsWord;
  }

  play({ does, ...details }) {
    this.story.push(`${does} ${Object.values(details).join(' ')}`);
    this[does](details);
    this.app.digest();
  }

  // What can happen.

  work({ name, isPatient }) {
    const task = TASKS[name];
    const id = this.writes.length;
    const [method, url, data, guard] = task.request(id, this.memory);
    // Two first attempts that are under way together have no order in stock AngularJS either.
    const isRacing = this.writes.some(
      (other) => other.task.group === task.group && !other.ending && !other.wasHeld,
    );
    const write = { id, name, method, task, isRacing, timesDone: 0 };
    this.writes.push(write);
    if (name === 'addFolder') this.memory.folder = id;
    document.body.click();
    const promise = this.app.$http({
      method,
      url,
      data,
      headers: { id },
      guard: { ...guard, label: `${id}` },
    });
    promise.then(() => name === 'edit' && (this.memory.version = data.version + 1));
    promise.then(
      () => (write.ending = 'saved'),
      ({ status }) => Object.assign(write, { ending: 'failed', status }),
    );
    if (isPatient) this.settle();
  }

  loadFile() {
    this.app.$http.get('/i18n/de.json', { guard: { silent: true } });
  }

  navigate() {
    document.body.click();
    this.app.$injector.get('$location').path(`/view/${this.story.length}`);
    this.app.digest();
  }

  become({ server }) {
    this.server = server;
  }

  expire() {
    this.session.valid++;
  }

  answer() {
    this.answers.shift()?.();
  }

  settle() {
    this.app.digest();
    while (this.answers.length) this.answer();
  }

  wait({ milliseconds }) {
    for (let part = 0; part < 4; part++) {
      this.settle();
      pass(this.app, milliseconds / 4, milliseconds);
    }
    this.settle();
  }

  signIn() {
    const { dialog } = this;
    if (!dialog) return;
    document.body.click();
    this.logIn().then(() => (dialog.resolve(), this.dialog === dialog && (this.dialog = undefined)), noop);
  }

  /** The user looks whether a paused write has been done, and only then answers. */
  decide() {
    const call = this.held.find(({ state }) => state === 'paused');
    if (!call) return;
    const write = this.writeOf(call) ?? {};
    const isPointless = write.timesDone > 0 || write.name === 'export';
    Object.assign(write, isPointless ? { wasDropped: true } : { hadWord: true });
    call[isPointless ? 'discard' : 'send']();
  }

  /** Gives whether a new write ends within a minute of the server being well, with nothing decided and nothing hung up. */
  probe() {
    this.play({ does: 'become', server: 'up' });
    this.play({ does: 'settle' });
    const isRenewalHanging = !this.setUp.hasDialog && this.hanging.some(({ url }) => url === '/login');
    this.play({ does: 'work', name: 'probe' });
    const probe = this.writes.at(-1);
    for (let round = 0; round < 6 && !probe.ending; round++)
      ['settle', 'signIn', 'wait'].forEach((does) => this.play({ does, milliseconds: 10000 }));
    // The app's own renewal has no time limit.
    return !!probe.ending || isRenewalHanging;
  }

  /** The hanging connections drop at last, and the user answers every question. */
  finish() {
    this.hanging.splice(0).forEach((request) => request.answer(-1));
    for (
      let round = 0;
      round < 8 + 4 * this.writes.length && this.writes.some(({ ending }) => !ending);
      round++
    ) {
      ['settle', 'signIn', 'decide', 'loadFile'].forEach((does) => this.play({ does }));
      this.play({ does: 'wait', milliseconds: round % 4 === 3 ? 640000 : 16000 });
    }
  }

  close() {
    this.app.$injector.get('$browser').deferredFns.length = 0;
    this.app.$rootScope.$destroy();
  }
}
