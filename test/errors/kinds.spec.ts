import { createApp, noop, outcomeOf, throwing } from '../support/app';
import { createHttpApp, JSON_TYPE } from '../support/http';

for (const [name, create] of Object.entries({ with: createHttpApp, without: createApp })) {
  describe(`a request that gets no answer, ${name} the interceptor`, () => {
    let app;
    beforeEach(() => {
      app = create();
      app.$httpBackend.whenGET('/things').respond(-1);
    });

    function expectKind(kind, timeout, end) {
      const promise = app.$http.get('/things', { timeout });
      const outcome = outcomeOf(promise);
      promise.then(noop);
      app.digest();
      end();
      app.tick(100);
      expect(app.$q.toHttpError(outcome.reason).kind).toBe(kind);
      expect(app.$q.isCancellation(outcome.reason)).toBe(kind === 'abort');
      expect(app.$q.isCancellation(app.$q.toHttpError(outcome.reason))).toBe(kind === 'abort');
      expect((app.toasts ?? app.logged).length).toBe(kind === 'abort' ? 0 : 1);
    }

    it('is a network failure when dropped', () => expectKind('network', undefined, app.$httpBackend.flush));
    it('is one also if its time runs out later', () => expectKind('network', 50, app.$httpBackend.flush));
    it('is one also if it is cancelled later', () => {
      const cancel = app.$q.defer();
      expectKind('network', cancel.promise, () => [app.$httpBackend.flush(), cancel.resolve()]);
    });
    it('is a timeout by number', () => expectKind('timeout', 50, noop));
    it('is a timeout by $timeout', () => expectKind('timeout', app.$timeout(noop, 50), noop));
    it('is an abort by any other promise, and is not reported', () => {
      const cancel = app.$q.defer();
      expectKind('abort', cancel.promise, cancel.resolve);
    });
  });
}

describe('a broken body', () => {
  it('makes a 2xx a parse failure, which no interceptor takes for a success', () => {
    const other = () => ({ response: fail });
    const app = createHttpApp({ retry: 2 }, { before: [other], after: [other], hostDefaults: true });
    app.serve('GET', '/things', [200, '{"cut', JSON_TYPE]);
    app.$http.get('/things');
    app.drain();
    expect(app.toasts.map(({ kind, status, response }) => [kind, status, response.data])).toEqual([
      ['parse', 200, '{"cut'],
    ]);
    expect([app.logged, app.requests.length]).toEqual([[], 1]);
  });

  it("keeps an error status when the app's transform chokes on it, but passes on that transform's bug on a 2xx", () => {
    const app = createHttpApp();
    const bug = new TypeError('transform');
    app.serve('GET', '/things', [500, 'body'], [200, 'body']);
    const outcomes = [1, 2].map(() =>
      outcomeOf(app.$http.get('/things', { transformResponse: throwing(bug) })),
    );
    app.flush();
    expect([outcomes[0].reason.status, outcomes[1].reason]).toEqual([500, bug]);
  });
});
