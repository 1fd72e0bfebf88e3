import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { fromRoot } from './versions.mjs';

// Chromium without its windows opens pages faster. Only `npm test` prefers it, so the whole browser is tested too.
// This is the program itself: Debian's script of that name leaves it running when Karma ends the script.
const SHELL = '/usr/lib/chromium/chromium-headless-shell';
const COMMANDS = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser'];
const APPLICATIONS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  ...['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA']
    .filter((name) => process.env[name])
    .map((name) => join(process.env[name], 'Google/Chrome/Application/chrome.exe')),
];

// Chromium refuses to start as root with its sandbox on.
const isRoot = process.getuid?.() === 0;

// Each window would load two pages of the browser's own, which takes longer than most tests. This list replaces Playwright's.
const NEEDLESS_FEATURES = [
  ...[
    'WebUIOmniboxPopup',
    'WebUIOmniboxAimPopup',
    'SpareRendererForSitePerProcess',
    'AimEnabled',
    'LensOverlay',
  ],
  ...[
    'MediaRouter',
    'NetworkTimeServiceQuerying',
    'OptimizationHints',
    'PreconnectToSearch',
    'HttpsUpgrades',
  ],
  ...['AvoidUnnecessaryBeforeUnloadCheckSync', 'DestroyProfileOnBrowserClose', 'PaintHolding'],
];

export const chromiumFlags = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  `--disable-features=${NEEDLESS_FEATURES.join()}`,
  ...(isRoot ? ['--no-sandbox'] : []),
];

/** CHROME_BIN, else an installed Chrome or Chromium, else the Chromium inside @sparticuz/chromium. */
export async function findChromium() {
  if (process.env.CHROME_BIN) return process.env.CHROME_BIN;
  const found = findInstalled() ?? (await unpackShipped());
  if (found) return found;
  throw new Error(
    'No browser found. Install Google Chrome or Chromium (on Debian: apt-get install chromium), ' +
      'or set CHROME_BIN to the path of one.',
  );
}

export async function launchChromium(flags = [], settings = {}) {
  const { chromium } = await import('playwright-core');
  return chromium.launch({
    executablePath: await findChromium(),
    chromiumSandbox: !isRoot,
    args: [...chromiumFlags, ...flags],
    ...settings,
  });
}

function findInstalled() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)));
  const candidates = process.env.TEST_SET === 'main' ? [SHELL, ...onPath] : onPath;
  // Ubuntu has a chromium-browser that only says to install a snap.
  return candidates.filter(existsSync).find(starts) ?? APPLICATIONS.find(existsSync);
}

async function unpackShipped() {
  if (process.platform !== 'linux' || process.arch !== 'x64') return undefined;
  const { default: shipped } = await import('@sparticuz/chromium');
  const executable = await shipped.executablePath();
  if (!existsSync('/etc/fonts')) process.env.FONTCONFIG_PATH ??= join(tmpdir(), 'fonts');
  if (!starts(executable)) addShippedLibraries();
  return starts(executable) ? executable : undefined;
}

/** The package carries libnss3 and libnspr4, but unpacks them only on AWS Lambda. */
function addShippedLibraries() {
  const folder = fromRoot('node_modules/.cache/chromium');
  const archive = readFileSync(fromRoot('node_modules/@sparticuz/chromium/bin/al2023.tar.br'));
  mkdirSync(folder, { recursive: true });
  execFileSync('tar', ['-x', '-C', folder], { input: brotliDecompressSync(archive) });
  process.env.LD_LIBRARY_PATH = [join(folder, 'lib'), process.env.LD_LIBRARY_PATH].filter(Boolean).join(':');
}

function starts(executable) {
  return spawnSync(executable, ['--version']).status === 0;
}
