import { createApp } from '../support/app';

describe('qGuardProvider.http', () => {
  const forms = {
    options: (onUnhandled) => ({ onUnhandled }),
    'an annotated array': (onUnhandled) => ['$log', ($log) => $log && { onUnhandled }],
    'a function': (onUnhandled) => Object.assign(($log) => $log && { onUnhandled }, { $inject: ['$log'] }),
  };
  for (const [name, form] of Object.entries(forms)) {
    it(`registers the interceptor from ${name}`, () => {
      const statuses = [];
      const given = form(({ status }) => statuses.push(status));
      const app = createApp({ configure: (guard) => expect(guard.http(given)).toBe(guard) });
      app.$httpBackend.whenGET('/a').respond(500);
      app.$http.get('/a');
      app.$httpBackend.flush();
      expect([statuses, app.logged]).toEqual([[500], []]);
    });
  }

  it('refuses bad options at once, and a function that returns none', () => {
    const starting = (given) => () => createApp({ configure: (guard) => guard.http(given) }).$http;
    expect(starting({ holds: true })).toThrowError(/unknownoption/);
    expect(starting('hold')).toThrowError(/badarg/);
    expect(starting([() => {}])).toThrowError(/badarg.*qGuardProvider.http/);
  });
});
