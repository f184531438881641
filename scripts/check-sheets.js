// Reads the public roster sheets of benchmarks/sheets.json with no help, and says how many show the right people and days.
// Usage: node scripts/check-sheets.js FOLDER, where FOLDER has each sheet at its GitHub repository and path.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readOwnSheet } from '@rotaguard/files/internal';

const [folder = '.'] = process.argv.slice(2);
const sheets = JSON.parse(readFileSync(new URL('../benchmarks/sheets.json', import.meta.url), 'utf8'));
const tallies = new Map();

for (const { set, repository, path, people, days } of sheets) {
  const name = join(folder, repository, path);
  if (!existsSync(name)) {
    console.log(`missing  ${repository}: ${path}`);
    continue;
  }
  const { found = { people: 0, days: 0 } } = await readOwnSheet([{ name, bytes: readFileSync(name) }]);
  const isRight = found.people === people && found.days === days;
  tallies.set(set, [...(tallies.get(set) ?? []), isRight]);
  console.log(
    `${isRight ? 'right  ' : 'differs'}  ${repository}: ${path}: ${found.people} of ${people} people, ${found.days} of ${days} days`,
  );
}
for (const [set, results] of tallies)
  console.log(`Sheets ${set}: ${results.filter(Boolean).length} of ${results.length} are right.`);
