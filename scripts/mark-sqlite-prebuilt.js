// better-sqlite3 ships its binaries and says `"gypfile": false`, but npm leaves that field out of the lock file.
// An install from the lock file then runs node-gyp, which needs Python and make. npm honours the field when it is
// there and drops it whenever it writes the file, so this puts it back after every install.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const file = new URL('../package-lock.json', import.meta.url);
if (existsSync(file)) {
  const lock = JSON.parse(readFileSync(file, 'utf8'));
  const entry = lock.packages['node_modules/better-sqlite3'];
  if (entry.gypfile !== false) {
    entry.gypfile = false;
    writeFileSync(file, `${JSON.stringify(lock, null, 2)}\n`);
  }
}
