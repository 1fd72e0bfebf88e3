// What each example of the manual is put through, by its page and the anchor that it is under.
//   answers: what the server gives, in turn. The last one repeats. By default, 200.
//   act:     code that runs after the example.
//   options: more options for the app's interceptor.
//   events:  all that must happen, in order. By default, what the example's own comments say.
// An app has an interceptor with a toast, `shownIn` and `reauthenticate`, unless the example is an interceptor itself.

const DOWN = [500, { message: 'The database is down.' }];
const TOAST = 'Toast: The database is down.';
const LOGGED = 'Log: HttpError: GET /a 500: The database is down.';
const GET = "$http.get('/a');";
const TRANSLATING = {
  version: '1.5.11',
  modules: ['pascalprecht.translate'],
  act: "$translate('menu.title'); $translate('TITLE'); $q.reject(new Error('bug'));",
};

const failing = (act, ...events) => ({ answers: [DOWN], act, events });

/** In an outage, with a listener that says why each held call waits. */
const holding = (act, ...events) => ({ answers: [503], act, events, showsRequests: true, showsHeld: true });

/** The test that runs it with a real server or library. */
const by = (test) => ({ runBy: test });
const RECIPE = by('e2e/recipes.test.mjs');
const PASTED = by('manual/readme.test.mjs');
const OUTAGE = by('manual/outages.test.mjs');
const MOCKED = by('manual/mocks.test.mjs');
const INSTALL = by('package/install.test.mjs');

export const SCENES = {
  'README.md': {
    'angular-q-guard': PASTED,
    'turn-a-throw-into-a-rejection': PASTED,
    'log-a-rejection-once-without-its-secrets': PASTED,
    'tell-the-user-once': PASTED,
    'keep-saves-through-an-outage': PASTED,
  },

  'docs/notices.md': { texts: OUTAGE },

  'docs/outages.md': {
    'saves-that-outlast-an-outage': OUTAGE,
    'let-a-post-go-by-itself': OUTAGE,
    'the-line': holding(
      'saveBasket({}); settle(); placeOrder();',
      'Request: PUT /api/basket',
      'Held: outage',
      'Held: outage outage',
    ),
    hold: holding(
      "$http.put('https://api.example.com/a');",
      'Request: PUT https://api.example.com/a',
      'Held: outage',
    ),
    holdif: {
      ...holding(
        `document.body.click(); ${GET} $http.put('/b');`,
        'Toast: The server is unavailable.',
        'Held: outage',
      ),
      showsRequests: false,
    },
    resendif: holding("document.body.click(); $http.post('/a');", 'Request: POST /a', 'Held: outage'),
    pauseafter: holding(
      "$http.put('/a'); settle(); $timeout.flush(61000); dispatchEvent(new Event('online'));",
      'Request: PUT /a',
      'Held: outage',
      'Held: too old',
    ),
    pauseonleave: holding(
      "$http.put('/a'); settle(); document.body.click(); $location.path('/next');",
      'Request: PUT /a',
      'Held: outage',
    ),
    onholdchange: {
      answers: [503],
      act: "$http.put('/a', {}); settle(); $q.stopResending();",
      events: ['Banner: 1 waiting', 'Log: HttpError: PUT /a 503: The server is unavailable.', 'No banner'],
    },
  },

  'docs/adoption.md': {
    '1-add-the-notices': OUTAGE,
    '8-try-an-outage': OUTAGE,
    '7-bring-in-your-own-toast-if-you-like': RECIPE,
    '2-add-the-inspector-in-development-only': INSTALL,
    '6-check-the-log': {
      act: "$q.reject('cancel'); $q.reject('backdrop click'); $q.reject(new Error('bug'));",
      events: ['Log: Error: bug'],
    },
    'keep-it-that-way-with-an-end-to-end-test': by('e2e/adoption.test.mjs'),
  },

  'docs/api.md': {
    qfcall: {},
    qtry: {},
    qpromisify: {},
    promisecatchif: { answers: [422], events: ['Inline: 422'] },
    promiseifunhandled: { answers: [DOWN] },
    promiseoptionalcatch: { answers: [DOWN], showsRequests: true, events: ['Request: GET /api/tips'] },
    qmarkhandled: failing('', 'Inline: 500'),
    qonunhandled: {},
    qonhandledlate: {},
    ignore: {
      act: "$q.reject('cancel'); $q.reject(new Error('Not signed in.')); $q.reject(new Error('bug'));",
      events: ['Log: Error: bug'],
    },
    presets: {
      act: "$q.reject('escape key press'); $q.reject(new Error('bug'));",
      events: ['Log: Error: bug'],
    },
    logunhandled: failing(`$q.reject(new Error('bug')); ${GET}`, TOAST),
    logthrown: {
      act: "[TypeError, Error].forEach((Type) => $q.when().then(() => { throw new Type('typo'); }).catch(() => {}));",
      events: ['Log: TypeError: typo'],
    },
    grace: {
      act: '[40, 60].forEach((wait) => { const late = $q.reject(new Error(wait)); $timeout(() => late.catch(() => {}), wait); });',
      events: ['Log: Error: 60'],
    },
    watchnative: { act: 'rejectNatively();', events: ['Log: Error: native'] },
    traceorigins: { act: "$q.reject(new Error('bug'));", events: ['Log: Error: bug, with its origin'] },
    'error-classes': {},
  },

  'docs/errors.md': { 'error-codes': {} },

  'docs/failures.md': {
    'when-a-failure-counts-as-handled': failing('', 'Inline: 500', 'No spinner', TOAST),
    'what-is-logged': {},
  },

  'docs/flow.md': {
    qcancel: { answers: [[200, 'Dear Ann']], showsRequests: true, events: ['Request: GET /api/draft'] },
    qiscancellation: {},
    promisecancelon: { act: '$scope.$destroy();', showsRequests: true, events: ['Request: GET /api/orders'] },
    promisetimeout: {},
    qdelay: {},
    qallsettled: { answers: [200, DOWN], events: ['Drawn: 200'] },
    qretry: {
      answers: [503, 503, 200],
      events: ['Prints: Attempt 1 failed.', 'Prints: Attempt 2 failed.', 'Drawn: 200'],
    },
    qpoll: {
      answers: [
        [200, { percent: 50 }],
        [200, { done: true }],
      ],
    },
    qlatest: { answers: [[200, ['Bern']]] },
    qlazy: {},
    qqueue: {},
  },

  'docs/http-error.md': {
    qtohttperror: {
      answers: [[422, { message: 'Check the form.', code: 'invalid_user', errors: { email: ['is taken'] } }]],
    },
  },

  'docs/http.md': {
    'the-interceptor': RECIPE,
    onunhandled: failing(`${GET} $http.get('/b').catch(showInline);`, TOAST, 'Inline: 500'),
    shownin: failing(
      "$http.get('/a').catch(() => showAlert('Not loaded.')); settle(); console.log('shown'); $http.get('/b').catch(() => {});",
      'Prints: shown',
      TOAST,
    ),
    silentif: {
      answers: [401, 404],
      act: "['/api/account', '/img/avatars/7', '/a'].forEach((url) => $http.get(url));",
      events: ['Toast: This could not be found.'],
    },
    reportcaught: {
      answers: [404, DOWN],
      act: "['/a', '/b'].forEach((url) => $http.get(url).catch(() => {}));",
      events: [TOAST],
    },
    includewrapped: failing("$http.get('/a').catch((response) => $q.reject(response.data));", TOAST),
    collapsewithin: failing(`${GET} $http.get('/b'); $timeout(() => { ${GET} }, 5000);`, TOAST, TOAST),
    remindafter: failing(
      `[0, 100, 200, 300].forEach((seconds) => $timeout(() => { ${GET} }, seconds * 1000));`,
      TOAST,
      TOAST,
    ),
    onreconnect: {
      answers: [503, 200],
      act: `${GET} settle(); ${GET}`,
      events: ['Banner: The server is unavailable.', 'No banner'],
    },
    onfailure: failing("$http.get('/a').catch(showInline);", LOGGED.replace('Log', 'Tracker'), 'Inline: 500'),
    onstatus: { answers: [401, -1], act: GET + GET, events: ['Signed out', 'Banner: You are offline.'] },
    onsuccess: { act: `${GET} $http.put('/a', {});`, events: ['Banner: Saved.'] },
    onpendingchange: { act: GET, events: ['Loader: true', 'Loader: false'] },
    rejectif: {
      answers: [[200, { success: false, message: 'Sold out.' }]],
      act: GET,
      events: ['Toast: Sold out.'],
    },
    readbody: {
      answers: [[400, { complaint: 'Too late.', number: 17 }]],
      act: GET,
      events: ['Toast: Too late. (17)'],
    },
    maperror: failing("$http.get('/a').catch((reason) => console.log(reason.name));", 'Prints: HttpError'),
    timeout: { act: `hangs = true; ${GET}`, events: ['Toast: The request timed out.'] },
    retry: { answers: [502, 503, 503, 200], act: "$http.get('/a').then(render);", events: ['Drawn: 200'] },
    reauthenticate: {
      answers: [401, [200, { token: 'new' }], 200, 401],
      act: `$http.get('/a').then(({ config }) => console.log(config.headers.Authorization)); settle(); ${GET} settle(); console.log($location.path());`,
      events: ['Prints: Bearer new', 'Prints: /login'],
    },
    reauthenticateif: {
      answers: [419, 200],
      act: "$http.get('/a').then(render);",
      events: ['Renewed', 'Drawn: 200'],
    },
    'the-order-of-writes': {
      answers: [503, 200],
      options: { retry: 1 },
      showsRequests: true,
      events: [...Array(3).fill('Request: PUT /api/books'), 'Toast: The server is unavailable.'],
    },
    qstopresending: {
      answers: [503, 200],
      options: { retry: 1 },
      showsRequests: true,
      act: "$http.put('/a', {}); $httpBackend.flush(); signOut();",
      events: ['Request: PUT /a', 'Request: POST /api/logout', 'Toast: The server is unavailable.'],
    },
    guardrecord: {
      answers: [503, 200],
      showsRequests: true,
      act: 'saveSettings({}); saveSettings({});',
      events: [...Array(2).fill('Request: POST /api/settings'), 'Toast: The server is unavailable.'],
    },
    guardsilent: { answers: [DOWN], showsRequests: true, events: ['Request: GET /api/tips'] },
    guardbackground: failing(
      'checkInbox(); $timeout(() => { document.body.click(); checkInbox(); }, 10000);',
      TOAST,
    ),
    guardretry: {
      answers: [503, 200],
      showsRequests: true,
      events: Array(2).fill('Request: POST /api/search'),
    },
    'guardhold-and-guardlabel': holding('', 'Request: POST /api/notes', 'Held: may be done twice'),
    guardreauthenticate: { answers: [401], events: ['Inline: 401', 'Toast: You need to sign in.'] },
  },

  'docs/inspector.md': { fail: {}, 'failures-1': { answers: [DOWN] } },

  'docs/integrations.md': {
    'material-dialogs': {
      modules: ['ngMaterial', 'ngMaterial-mock'],
      act: "settle(); $mdDialog.cancel(); settle(); $q.reject(new Error('bug'));",
      events: ['Log: Error: bug'],
    },
    await: { act: 'rejectNatively();', events: ['Log: Error: native'] },
    ngupgrade: by('e2e/hybrid.test.mjs'),
    'angular-translate': RECIPE,
    sentry: [by('e2e/trackers.test.mjs'), by('e2e/trackers.test.mjs')],
    'if-the-app-has-ngsentry-or-raven-js': by('e2e/trackers.test.mjs'),
  },

  'docs/recipes.md': {
    'poll-through-a-blip': RECIPE,
    'errors-that-the-page-cannot-show': RECIPE,
    'a-retried-delete-that-finds-the-record-gone': RECIPE,
    'sign-out-at-a-401-but-not-at-the-login-forms': RECIPE,
    'a-banner-for-an-outage': RECIPE,
    'retry-when-the-browser-is-online-again': RECIPE,
    'a-login-page-in-place-of-the-answer': RECIPE,
    'poll-while-a-view-is-open': RECIPE,
  },

  'docs/testing.md': {
    'if-your-suite-turns-red': [
      { ...TRANSLATING, events: ['Log: Error: bug'] },
      {
        ...TRANSLATING,
        act: `${TRANSLATING.act} settle(); console.log('quiet');`,
        events: ['Prints: quiet'],
      },
    ],
    'specs-that-hang-with-hold-or-retry': MOCKED,
    'a-spec-of-holding': { showsHeld: true, events: ['Held: outage', 'Held', 'Held', 'Passes: true'] },
    'an-uncaught-500-no-longer-fails-a-spec': MOCKED,
    'a-spec-that-catches-late': { hasInterceptor: false, events: ['Passes: true'] },
  },

  'docs/troubleshooting.md': { 'the-app-does-not-start-injectorcdep': RECIPE },
};

/** What the cures in docs/testing.md are for. */
export const UNCURED = TRANSLATING;
