import fc from 'fast-check';
import { createApp } from '../support/app';

const SETTINGS = { seed: 20260101, numRuns: 150 };

// A graph is a list of nodes. Each makes one promise from earlier ones, which it names by index.
const index = fc.nat(50);
const action = fc.record({
  does: fc.constantFrom('return', 'throw', 'reject', 'rethrow', 'pass', 'adopt'),
  other: index,
});
const nodeOf = (...kinds) =>
  fc.record({
    kind: fc.constantFrom(...kinds),
    source: index,
    second: index,
    onValue: fc.option(action),
    onReason: fc.option(action),
  });
const graphOf = (...kinds) =>
  fc.array(nodeOf('resolve', 'reject', 'then', 'then', 'then', ...kinds), {
    minLength: 1,
    maxLength: 16,
    size: 'max',
  });

/** Builds a graph on $q or on native promises. Each failure has a reason of its own, so reasons name failures. */
function build(graph, library, trace = []) {
  const promises = [library.resolve('start')];
  graph.forEach((node, position) => {
    const pick = (at) => promises[at % (position + 1)];
    const callback = (name, step) =>
      step &&
      ((input) => {
        trace.push([position, name, input]);
        const own = `${position} ${name}`;
        const passed = name === 'onReason' ? input : own;
        if (step.does === 'throw') throw own;
        if (step.does === 'rethrow') throw passed;
        if (step.does === 'reject') return library.reject(own);
        if (step.does === 'pass') return library.reject(passed);
        return step.does === 'adopt' ? pick(step.other) : `value ${own}`;
      });
    const source = pick(node.source);
    const makers = {
      resolve: () => library.resolve(`value ${position}`),
      reject: () => library.reject(`${position}`),
      then: () =>
        source.then(
          callback('onValue', node.onValue ?? { does: 'return' }),
          callback('onReason', node.onReason),
        ),
      finally: () => source.finally(callback('finally', node.onValue)),
      // Which of two failures comes first differs between the libraries, so only one side may fail.
      all: () => library.all([source, source, library.resolve()]),
      allOfTwo: () => library.all([source, pick(node.second)]),
      forward: () => library.create((resolve, reject) => source.then(resolve, reject)),
    };
    promises.push(makers[node.kind]());
  });
  return promises;
}

const onQ = ($q) => ({ resolve: $q.when, reject: $q.reject, all: $q.all, create: $q });

/** The reasons of the loose ends that the browser itself reports, taken in a frame to keep them from Jasmine. */
function nativeReports(frame, graph) {
  const Native = frame.Promise;
  return new Promise((resolve) => {
    const reports = [];
    frame.onunhandledrejection = (event) => {
      event.preventDefault();
      if (event.reason === 'end') resolve(reports);
      else
        reports.push({
          reason: event.reason,
          byFinally: graph[promises.indexOf(event.promise) - 1]?.kind === 'finally',
        });
    };
    const library = {
      resolve: (value) => Native.resolve(value),
      reject: (reason) => Native.reject(reason),
      all: (list) => Native.all(list),
      create: (executor) => new Native(executor),
    };
    const promises = frame.eval(`(${build})`)(graph, library);
    // A task later, every microtask has run. Reports come in order, so this one comes last.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = frame.eval(`() => void Promise.reject('end')`);
    port2.postMessage('');
  });
}

describe('on random promise graphs', () => {
  for (const [name, configure] of Object.entries({
    "with logThrown('never')": undefined,
    'with every promise watched': (guard) => guard.logThrown('always').traceOrigins(true),
  })) {
    it(`callbacks run in the same order with the same values as on stock $q, ${name}`, () => {
      const apps = [createApp({ modules: [] }), createApp({ configure })];
      const property = fc.property(graphOf('finally', 'allOfTwo', 'forward'), (graph) => {
        const [stock, guarded] = apps.map((app) => {
          const trace = [];
          const promises = build(graph, onQ(app.$q), trace);
          app.digest();
          return JSON.stringify([trace, promises.map(({ $$state }) => [$$state.status, $$state.value])]);
        });
        return stock === guarded;
      });
      expect(() => fc.assert(property, SETTINGS)).not.toThrow();
    });
  }

  it('the failures reported are those that native promises report, each once', async () => {
    const frame = document.body.appendChild(document.createElement('iframe'));
    const app = createApp();
    let compared = 0;

    const property = fc.asyncProperty(graphOf('finally', 'all', 'forward'), async (graph) => {
      const native = await nativeReports(frame.contentWindow, graph);
      const trace = [];
      app.logged.length = 0;
      build(graph, onQ(app.$q), trace);
      app.digest();

      // The one stated difference: a loose end made by finally does not count once a branch has caught the failure.
      const isCaught = (reason) =>
        trace.some(([position, name, input]) => {
          if (name !== 'onReason' || input !== reason) return false;
          const { does, other } = graph[position].onReason;
          return does === 'adopt' ? outcomes[other % (position + 1)] !== reason : !/rethrow|pass/.test(does);
        });
      const outcomes = reasonsOnStock(graph);
      const counted = native.filter(({ reason, byFinally }) => !(byFinally && isCaught(reason)));
      const expected = [...new Set(counted.map(({ reason }) => reason))].sort();
      compared += expected.length;
      return JSON.stringify(app.reasons().sort()) === JSON.stringify(expected);
    });

    const stock = createApp({ modules: [] });
    function reasonsOnStock(graph) {
      const promises = build(graph, onQ(stock.$q));
      stock.digest();
      return promises.map(({ $$state }) => $$state.status === 2 && $$state.value);
    }

    await fc.assert(property, SETTINGS).finally(() => frame.remove());
    expect(compared).toBeGreaterThan(SETTINGS.numRuns);
  });
});
