// Solves the published models in a folder on every solver, and has glpsol read what we write.
// Usage: node scripts/check-models.js FOLDER, where FOLDER has optima.csv (name,kind,status,objective) and the .mps files.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readLp, readMps, UnsupportedError, writeLp, writeMps } from '@rotaguard/ir';
import { loadCpSat } from '@rotaguard/solver-cpsat';
import { loadGlpk } from '@rotaguard/solver-glpk';
import { loadHighs } from '@rotaguard/solver-highs';

const [folder] = process.argv.slice(2);
const [highs, ...others] = [await loadHighs(), await loadGlpk(), await loadCpSat()];
const scratch = mkdtempSync(join(tmpdir(), 'rotaguard-'));
const MUST_SOLVE = ['p0033', 'stein27'];
const FORMATS = [
  { flag: '--freemps', write: writeMps, read: readMps },
  { flag: '--mps', write: (model) => writeMps(model, { format: 'fixed' }), read: readMps },
  { flag: '--lp', write: writeLp, read: readLp },
];

for (const line of readFileSync(join(folder, 'optima.csv'), 'utf8').trim().split(/\r?\n/).slice(1)) {
  const [name, kind, status, published] = line.split(',');
  const model = readMps(readFileSync(join(folder, `${name}.mps`), 'utf8'));
  const margin = 1e-6 * Math.abs(published);
  const expectPublished = (result, label) => {
    assert.equal(result.status, status, `${name}, ${label}`);
    if (published)
      assert.ok(Math.abs(result.objective - published) <= margin, `${name}, ${label}: ${result.objective}`);
  };

  expectPublished(await highs.solve(model), 'HiGHS');
  const endings = [];
  for (const solver of others) {
    const isRequired = kind === 'lp' || MUST_SOLVE.includes(name);
    const result = await solver.solve(model, { timeLimit: isRequired ? 120 : 5 }).catch((error) => {
      if (isRequired || !(error instanceof UnsupportedError)) throw error;
    });
    if (result?.limit && !isRequired)
      assert.ok(
        result.bound <= +published + margin && !(result.objective < published - margin),
        `${name}, ${solver.name}`,
      );
    else if (result) expectPublished(result, solver.name);
    endings.push(`${solver.name} ${result?.limit ?? result?.status ?? 'refuses'}`);
  }

  for (const { flag, write, read } of FORMATS) {
    const [file, answer] = [join(scratch, 'model'), join(scratch, 'answer')];
    writeFileSync(file, write(model));
    expectPublished(await highs.solve(read(write(model))), `read back from ${flag}`);
    // The relaxation is enough to show that glpsol read the same rows, and its count that it read the same integers.
    const log = execFileSync('glpsol', [flag, file, '--nomip', '--write', answer], { encoding: 'utf8' });
    assert.equal(
      Number(/(\d+) integer variables/.exec(log)?.[1] ?? 0),
      model.columns.integer.filter(Boolean).length,
    );
    const { objective } = await highs.solve({
      ...model,
      columns: { ...model.columns, integer: model.columns.integer.map(() => 0) },
    });
    const theirs = Number(/^s bas .* (\S+)$/m.exec(readFileSync(answer, 'utf8'))[1]);
    if (objective === undefined) assert.match(log, /NO PRIMAL FEASIBLE/);
    else
      assert.ok(
        Math.abs(theirs - objective) <= 1e-6 * Math.abs(objective),
        `${name}, glpsol ${flag}: ${theirs}`,
      );
  }
  console.log(`${name}: HiGHS ${status}, ${endings.join(', ')}; written, read back and read by glpsol`);
}
rmSync(scratch, { recursive: true });
