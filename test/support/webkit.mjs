import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

/** WEBKIT_BIN, else the MiniBrowser of Debian's webkit2gtk-driver, whose folder is named after the processor. */
function findWebKit() {
  const installed = () =>
    readdirSync('/usr/lib')
      .flatMap((folder) =>
        ['4.1', '4.0'].map((api) => join('/usr/lib', folder, `webkit2gtk-${api}/MiniBrowser`)),
      )
      .find(existsSync);
  const found = process.env.WEBKIT_BIN ?? installed();
  if (found) return found;
  throw new Error(
    'No WebKit found. Install webkit2gtk-driver, or set WEBKIT_BIN to the path of a MiniBrowser.',
  );
}

/** A Karma launcher. MiniBrowser has no headless mode, so it needs a display, as from xvfb-run. */
export function WebKitLauncher(baseBrowserDecorator) {
  baseBrowserDecorator(this);
  this.name = 'WebKit';
  this._getCommand = findWebKit;
}
