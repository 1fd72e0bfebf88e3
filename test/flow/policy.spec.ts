import { createApp, noop, throwing } from '../support/app';

describe('flow helpers and the policy', () => {
  const helpers = {
    cancelOn: ({ $q, $rootScope }, task) => $q.when().then(task).cancelOn($rootScope),
    timeout: ({ $q }, task) => $q.when().then(task).timeout(5000),
    delay: ({ $q }, task) => $q.delay(10, $q.when().then(task)),
    retry: ({ $q }, task) => $q.retry(task, { retries: 1 }),
    poll: ({ $q }, task) => $q.poll(task, { until: noop, timeout: 5000 }),
    latest: ({ $q }, task) => $q.latest(task)(),
    queue: ({ $q }, task) => $q.queue().add(task),
    lazy: ({ $q }, task) => $q.lazy(task)(),
  };

  for (const [name, use] of Object.entries(helpers)) {
    describe(name, () => {
      let app;
      beforeEach(() => (app = createApp()));
      afterEach(() => expect(app.$log.error.logs).toEqual([]));

      it('has an uncaught failure reported once', () => {
        use(app, throwing('thrown')).finally(noop);
        use(app, () => app.$q.reject());
        app.tick(300);
        expect(app.reasons().sort()).toEqual(['thrown', undefined]);
      });

      it('has nothing reported that is caught or cancelled', () => {
        use(app, throwing('caught')).catch(noop);
        use(app, () => app.$q.cancel()).then(noop);
        app.tick(300);
        expect(app.logged).toEqual([]);
      });

      it("keeps the task's default handler", () => {
        const handler = jasmine.createSpy();
        use(app, () => app.$q.reject('default').ifUnhandled(handler));
        app.tick(300);
        expect([handler.calls.count(), app.logged]).toEqual([1, []]);
      });

      it('takes any thenable', () => {
        const onValue = jasmine.createSpy();
        const thenable = { then: (resolve, reject) => reject('foreign') };
        use(app, () => thenable).catch(onValue);
        app.tick(300);
        expect(onValue).toHaveBeenCalledOnceWith('foreign');
      });
    });
  }
});
