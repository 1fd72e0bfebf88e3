// Runs Karma once, as its environment says, and sends the totals to the process that has forked this one.
import karma from 'karma';
import { fromRoot } from './versions.mjs';

const config = await karma.config.parseConfig(
  fromRoot('karma.conf.js'),
  // On Karma's usual port, a browser left from an earlier run would join in, and its specs be counted.
  { port: 0 },
  { promiseConfig: true, throwErrors: true },
);
let results = { success: 0, failed: 0 };
const server = new karma.Server(config, (exitCode) => process.send(results, () => process.exit(exitCode)));
server.on('run_complete', (browsers, summary) => (results = summary));
server.start();
