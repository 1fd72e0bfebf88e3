import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const COMMANDS = ['firefox', 'firefox-esr', '/Applications/Firefox.app/Contents/MacOS/firefox'];

/** They keep it from calling home. */
export const firefoxPreferences = {
  'app.normandy.enabled': false,
  'app.update.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'services.settings.server': 'data:,',
};

/** FIREFOX_BIN, else an installed Firefox, else nothing. */
export function findFirefox() {
  return (
    process.env.FIREFOX_BIN ?? COMMANDS.find((command) => spawnSync(command, ['--version']).status === 0)
  );
}

/** Playwright drives an ordinary Firefox by WebDriver BiDi. Newer versions need commands that its ESR lacks. */
export async function launchFirefox() {
  const { firefox } = await import('playwright-for-firefox');
  const command = findFirefox();
  const folders = (process.env.PATH ?? '').split(delimiter);
  const executablePath = folders.map((folder) => join(folder, command)).find(existsSync) ?? command;
  return firefox.launch({
    channel: 'moz-firefox',
    executablePath,
    firefoxUserPrefs: firefoxPreferences,
  });
}
