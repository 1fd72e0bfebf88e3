import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { describe, it } from 'node:test';
import { promisify } from 'node:util';
import { fromRoot, TESTED_VERSIONS } from '../support/versions.mjs';

// The suite mostly waits for timers, so all versions run at once.
describe('Promises/A+', { concurrency: true }, () => {
  for (const version of TESTED_VERSIONS) {
    it(`holds for the decorated $q of AngularJS ${version}`, async () => {
      const command = [fromRoot('test/conformance/suite.mjs'), version];
      const { stdout } = await promisify(execFile)(process.execPath, command, { maxBuffer: 1e8 });
      const { stats, failures } = JSON.parse(stdout);
      assert.deepEqual(failures, []);
      assert.equal(stats.passes, 872);
    });
  }
});
