// Writes the service worker, with the list of the build's files.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformWithOxc } from 'vite';

export function offline() {
  return {
    name: 'offline',
    async writeBundle({ dir }, bundle) {
      const files = Object.keys(bundle).sort();
      const hash = createHash('sha256');
      for (const file of files) hash.update(file).update(readFileSync(join(dir, file)));
      const addresses = files.map((file) => (file === 'index.html' ? './' : file));
      const source = readFileSync(new URL('src/offline.ts', import.meta.url), 'utf8');
      const { code } = await transformWithOxc(source, 'offline.ts');
      const constants = `const BUILD = '${hash.digest('hex').slice(0, 16)}';\nconst FILES = ${JSON.stringify(addresses)};`;
      // A service worker is no module in every browser.
      writeFileSync(join(dir, 'offline.js'), `${constants}\n${code.replace(/^export \{\};$/m, '')}`);
    },
  };
}
