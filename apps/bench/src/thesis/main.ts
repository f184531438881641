// Reproduces chapter 4 of the thesis as one page.
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { html, note, page } from '@rotaguard/report';
import { parseHTML } from 'linkedom';
import { ROOT } from '../instances.js';
import { loadSolver } from '../solvers.js';
import { markdownTable } from '../table.js';
import type { Part, Study } from './part.js';
import { policies } from './policies.js';
import { rosters } from './rosters.js';
import { sweeps } from './sweeps.js';

const study: Study = { solver: await loadSolver('highs'), drawing: parseHTML('<html></html>') };
const parts: Part[] = [];
for (const make of [rosters, sweeps, policies]) {
  for (const part of await make(study)) {
    console.log(`${part.title}\n\n${markdownTable(part.rows)}\n`);
    parts.push(part);
  }
}

const file = new URL('out/thesis.html', ROOT);
const lead = note(
  'Chapter 4 of A. Aminoleslami, Staff Scheduling during a Pandemic (MASc thesis, University of Waterloo, 2021), computed anew.',
);
mkdirSync(new URL('.', file), { recursive: true });
writeFileSync(file, page('The thesis, reproduced', html`${lead}${parts.map(({ markup }) => markup)}`));
console.log(`The rosters and charts are in ${fileURLToPath(file)}`);
