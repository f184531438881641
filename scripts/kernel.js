// Compiles the inner loops that are written in WebAssembly. The results are committed, so that the packages build with tsc alone.
import { readFileSync, writeFileSync } from 'node:fs';
import loadWabt from 'wabt';

const wabt = await loadWabt();
for (const folder of ['packages/patterns/src/pricing/table', 'packages/risk/src/simulation']) {
  const [source, target] = ['kernel.wat', 'kernel-bytes.ts'].map(
    (name) => new URL(`../${folder}/${name}`, import.meta.url),
  );
  const module = wabt.parseWat('kernel.wat', readFileSync(source, 'utf8'));
  module.validate();
  const base64 = Buffer.from(module.toBinary({}).buffer).toString('base64');
  const text = `// kernel.wat, compiled by "npm run kernel".\nexport const KERNEL_BASE64 =\n  '${base64}';\n`;

  if (!process.argv.includes('--check')) writeFileSync(target, text);
  else if (readFileSync(target, 'utf8') !== text)
    throw new Error(`${folder}/kernel-bytes.ts is out of date: run "npm run kernel"`);
}
