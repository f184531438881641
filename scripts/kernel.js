// Compiles the pricing table's inner loop, which is written in WebAssembly. The result is committed, so that the packages build with tsc alone.
import { readFileSync, writeFileSync } from 'node:fs';
import loadWabt from 'wabt';

const [source, target] = ['kernel.wat', 'kernel-bytes.ts'].map(
  (name) => new URL(`../packages/patterns/src/pricing/table/${name}`, import.meta.url),
);
const module = (await loadWabt()).parseWat('kernel.wat', readFileSync(source, 'utf8'));
module.validate();
const base64 = Buffer.from(module.toBinary({}).buffer).toString('base64');
const text = `// kernel.wat, compiled by "npm run kernel".\nexport const KERNEL_BASE64 =\n  '${base64}';\n`;

if (!process.argv.includes('--check')) writeFileSync(target, text);
else if (readFileSync(target, 'utf8') !== text)
  throw new Error('kernel-bytes.ts is out of date: run "npm run kernel"');
