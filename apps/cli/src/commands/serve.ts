import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { UsageError } from '../exit.js';
import { jsonOption, wholeNumber } from '../options.js';
import { print, printJson } from '../terminal.js';

const LOOPBACK = '127.0.0.1';

export function addServe(program: Command): void {
  program
    .command('serve')
    .description('serve the planner for the browser, to this computer only')
    // The browser keeps work by address, so the default port never changes.
    .option('--port <n>', '0 takes any free port', wholeNumber(0, 65_535), 4173)
    .addOption(jsonOption())
    .action(run);
}

async function run({ port, json }: { readonly port: number; readonly json?: boolean }): Promise<void> {
  const [{ createServer }, { default: sirv }] = await Promise.all([import('node:http'), import('sirv')]);
  const server = createServer(sirv(fileURLToPath(new URL('./web', import.meta.url)), { etag: true }));
  await once(server.listen(port, LOOPBACK), 'listening').catch((error: unknown) => {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new UsageError(
      `Port ${port} ${code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${message})`}; choose another with --port.`,
    );
  });
  const url = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  if (json) printJson({ version: 1, url });
  else print(`The planner is at ${url} (Ctrl-C stops it).`);
  process.once('SIGINT', () => server.close().closeAllConnections());
}
