// Runs a README's example in a folder where its packages are installed: as it is, and through each bundler.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { chromium } from 'playwright-core';
import { build, preview } from 'vite';

export const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

export const examplesOf = (folder) =>
  [...readFileSync(`${folder}/README.md`, 'utf8').matchAll(/```ts\n([^]*?)```/g)].map(([, code]) => code);

export function checkInNode(folder, example, expected) {
  writeFileSync(join(folder, 'main.ts'), example);
  const flags = [
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2023',
    '--skipLibCheck',
    String(example.includes('linkedom')),
  ];
  run(folder, 'node', resolve('node_modules/typescript/bin/tsc'), ...flags, 'main.ts');
  assert.equal(run(folder, 'node', 'main.js').trim(), expected);
}

/** @param away Files to take along to a folder with nothing installed, and the options that say where they are. */
export function checkWithEsbuild(folder, example, expected, away) {
  const outdir = away ? mkdtempSync(join(tmpdir(), 'rotaguard-')) : join(folder, 'bundled');
  for (const [from, to] of Object.entries(away?.files ?? {}))
    cpSync(join(folder, 'node_modules', from), join(outdir, to));
  // CommonJS has no `await` at the top.
  const contents = example
    .replace(/^(?!import)/m, 'void (async () => {')
    .replace(/(?<=await load\w+\()/, away?.options ?? '')
    .concat('})();');
  for (const [format, file] of Object.entries({ esm: 'main.mjs', cjs: 'main.cjs' })) {
    const stdin = { contents, loader: 'ts', resolveDir: folder };
    buildSync({ stdin, bundle: true, platform: 'node', format, outfile: join(outdir, file) });
    assert.equal(run(outdir, 'node', file).trim(), expected, file);
  }
  rmSync(outdir, { recursive: true });
}

export async function checkWithVite(folder, example, expected) {
  writeFileSync(join(folder, 'page.ts'), example);
  writeFileSync(join(folder, 'index.html'), '<script type="module" src="./page.ts"></script>');
  const headers = {
    'Cross-Origin-Opener-Policy': 'same-origin',
    'Cross-Origin-Embedder-Policy': 'require-corp',
  };
  const config = {
    root: folder,
    logLevel: 'error',
    worker: { format: 'es' },
    preview: { host: '127.0.0.1', port: 0, headers },
  };
  await build(config);
  const server = await preview(config);
  const onPath = process.env.PATH.split(delimiter).map((each) => join(each, 'chromium'));
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? onPath.find(existsSync),
    args: ['--disable-quic'],
  });
  try {
    const page = await browser.newPage();
    page.on('pageerror', (error) => console.error(error));
    const printed = page.waitForEvent('console', {
      predicate: (message) => message.text() === expected,
      timeout: 90_000,
    });
    await page.goto(server.resolvedUrls.local[0]);
    await printed;
  } finally {
    await browser.close();
    await server.close();
  }
}
