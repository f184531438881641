// Copies the built packages into dist/lib, where the root package exports them, so that one install brings them all.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';

const { exports } = JSON.parse(readFileSync('../../package.json', 'utf8'));
const packages = new Set(JSON.stringify(exports).match(/(?<=lib\/)[\w-]+/g));

for (const name of packages) {
  const source = `../../packages/${name}/dist`;
  for (const file of readdirSync(source, { recursive: true }).filter((each) => /\.(js|d\.ts)$/.test(each))) {
    const target = `dist/lib/${name}/${file.replaceAll('\\', '/')}`;
    const text = readFileSync(`${source}/${file}`, 'utf8')
      .replace(/^\/\/# sourceMappingURL=.*/m, '')
      .replace(
        /(?<=from |import\()(['"])@rotaguard\/([\w-]+)(?:\/(\w+))?\1/g,
        (_, quote, other, entry = 'index') => {
          packages.add(other);
          return quote + posix.relative(posix.dirname(target), `dist/lib/${other}/${entry}.js`) + quote;
        },
      );
    mkdirSync(posix.dirname(target), { recursive: true });
    writeFileSync(target, text);
  }
}
writeFileSync('dist/lib/package.json', '{ "type": "module", "sideEffects": false }\n');
