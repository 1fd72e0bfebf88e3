// Runs the official Promises/A+ suite on the decorated $q of one AngularJS, and prints Mocha's JSON report.
import { readFileSync } from 'node:fs';
import { JSDOM } from 'jsdom';
import runSuite from 'promises-aplus-tests';
import { angularScript, fromRoot } from '../support/versions.mjs';

const { window } = new JSDOM('', { runScripts: 'outside-only' });
for (const script of [angularScript('angular', process.argv[2]), fromRoot('dist/angular-q-guard.min.js')]) {
  window.eval(readFileSync(script, 'utf8'));
}

// The suite leaves many rejections unhandled on purpose.
const quiet = ($provide) => void $provide.value('$exceptionHandler', () => {});
// The suite expects the TypeError of its own realm.
window.TypeError = TypeError;
const $q = window.angular.injector(['ng', 'qGuard', ['$provide', quiet]]).get('$q');
if (!$q.fcall) throw new Error('$q is not decorated');

runSuite({ deferred: () => $q.defer() }, { reporter: 'json', timeout: 5000 }, () => window.close());
