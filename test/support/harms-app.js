// Runs in the page of e2e/hold-harms.test.mjs.

/** `buttons` maps the name of each button to what its click does, as code. `heard` lists what the callers have got. */
window.startApp = (options, buttons) => {
  window.heard = [];
  const ready = (guard) =>
    void guard.http(($injector) => ({
      hold: true,
      reauthenticate: () => $injector.get('$http').post('/session'),
      onHoldChange: (calls) => (window.held = calls),
      ...options,
    }));
  const { get } = angular.bootstrap(document.body, [
    'ngResource',
    'qGuardNotices',
    ['qGuardProvider', ready],
  ]);
  const [$http, $location, $q, $resource] = ['$http', '$location', '$q', '$resource'].map((name) =>
    get(name),
  );
  const call = (method, url, data, config) =>
    $http({ method, url, data, ...config }).then(
      ({ status }) => window.heard.push(`${url} ${status}`),
      ({ status }) => window.heard.push(`${url} ${status}`),
    );
  const tools = { call, $http, $location, $q, $resource };

  for (const [name, code] of Object.entries(buttons)) {
    const button = Object.assign(document.createElement('button'), { textContent: name });
    const act = new Function(...Object.keys(tools), code);
    button.onclick = () => get('$rootScope').$apply(() => void act(...Object.values(tools)));
    document.body.append(button);
  }
};
