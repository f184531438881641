import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { fromRoot } from './instances.js';

export interface ServedPage {
  readonly url: string;
  readonly browser: Browser;
  readonly close: () => Promise<void>;
}

/** Starts `rotaguard serve`, and the Chromium that `CHROMIUM` names or that is on the path. */
export async function servePage(): Promise<ServedPage> {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error('Chromium is not on the path. Install it, or name it in CHROMIUM.');
  const browser = await chromium.launch({ executablePath, args: ['--disable-quic'] });
  const args = [fromRoot('apps/cli/dist/main.js'), 'serve', '--port', '0', '--json'];
  const server = spawn(process.execPath, args);
  const [line] = (await once(server.stdout, 'data')) as [Buffer];
  return {
    url: (JSON.parse(line.toString()) as { url: string }).url,
    browser,
    async close() {
      await browser.close();
      server.kill();
    },
  };
}
