import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { misuse } from '../exit.js';
import { type Program, type SharedFlags, wholeNumber } from '../options.js';
import { answer } from '../terminal.js';

const LOOPBACK = '127.0.0.1';

export function addServe(program: Program): void {
  program
    .command('serve')
    .description('serve the planner for the browser, to this computer only')
    // The browser keeps work by address, so the default port never changes.
    .option('--port <n>', '0 takes any free port', wholeNumber(0, 65_535), 4173)

    .action(run);
}

async function run({ port, ...flags }: SharedFlags & { readonly port: number }): Promise<void> {
  const [{ createServer }, { default: sirv }] = await Promise.all([import('node:http'), import('sirv')]);
  const server = createServer(sirv(fileURLToPath(new URL('./web', import.meta.url)), { etag: true }));
  await once(server.listen(port, LOOPBACK), 'listening').catch((error: unknown) => {
    const { code, message } = error as NodeJS.ErrnoException;
    misuse('usage.port', { port, detail: code === 'EADDRINUSE' ? undefined : message });
  });
  const url = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  answer(flags, { url }, () => [`The planner is at ${url} (Ctrl-C stops it).`]);
  process.once('SIGINT', () => server.close().closeAllConnections());
}
