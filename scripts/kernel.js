// Compiles the table pricer's inner loop. The result is committed, so that the package builds with tsc alone.
import { readFileSync, writeFileSync } from 'node:fs';
import loadWabt from 'wabt';

const folder = new URL('../packages/patterns/src/pricing/table/', import.meta.url);
const target = new URL('kernel-bytes.ts', folder);
const module = (await loadWabt()).parseWat('kernel.wat', readFileSync(new URL('kernel.wat', folder), 'utf8'));
module.validate();
const base64 = Buffer.from(module.toBinary({}).buffer).toString('base64');
const text = `// kernel.wat, compiled by "npm run kernel".\nexport const KERNEL_BASE64 =\n  '${base64}';\n`;

if (!process.argv.includes('--check')) writeFileSync(target, text);
else if (readFileSync(target, 'utf8') !== text)
  throw new Error('kernel-bytes.ts is out of date: run "npm run kernel"');
