import { type EditableSession, findConflict, type Model, packColumns } from '@rotaguard/ir';
import {
  type ConformanceCase,
  expect,
  expectClose,
  expectError,
  expectOptimum,
  expectSolution,
  expectStatus,
  modelOf,
} from '../case.js';
import { bruteForce, randomModel } from '../random.js';
import { marketSplit } from './limits.js';
import { workshop } from './sessions.js';

/** By brute force, with every other row left open. */
function canHold(model: Model, kept: readonly number[]): boolean {
  const lower = model.rows.lower.map((side, row) => (kept.includes(row) ? side : -Infinity));
  const upper = model.rows.upper.map((side, row) => (kept.includes(row) ? side : Infinity));
  return bruteForce({ ...model, rows: { lower, upper } }) !== undefined;
}

export const EXTRA_CASES: ConformanceCase[] = [
  {
    name: 'a session adds rows and changes bounds, between changes to its columns',
    needs: 'editing',
    async run(solver) {
      const session = solver.open(workshop(1)) as EditableSession;
      const expectNow = async (optimum: number): Promise<void> =>
        expectOptimum(session.model, await session.solve(), optimum);
      await expectNow(1100);
      session.addColumns(packColumns([{ cost: 1, upper: 5, rows: [] }]));
      session.addRows([
        { columns: [1, 0], upper: 25 },
        { name: 'spare', columns: [2], coefficients: [2], upper: 4 },
      ]);
      await expectNow(1052);
      session.setColumnBounds([1], [0], [5]);
      await expectNow(852);
      session.setRowBounds([4, 3], [-Infinity, 26], [6, 26]);
      await expectNow(883);
      for (const lower of [6, 0]) {
        session.setColumnBounds([1], [lower], [lower === 6 ? 5 : 1]);
        expectStatus(await session.solve(), 'infeasible');
      }
      session.setColumnBounds([1], [0], [Infinity]);
      session.removeColumns([2]);
      await expectNow(1060);
      for (const row of [{ columns: [2] }, { columns: [0, 0] }, { columns: [0], upper: NaN }])
        await expectError('InvalidModelError', () => session.addRows([row]));
      await expectNow(1060);
      session.dispose();
    },
  },
  {
    name: 'a solution has activities, and an optimal LP has reduced costs',
    needs: 'reducedCosts',
    async run(solver) {
      const { activities, reducedCosts } = await solver.solve(workshop(1, 10));
      [40, -21.5, 1].forEach((activity, row) => expectClose(`row ${row}`, activities?.[row], activity));
      expectClose('a basic reduced cost', reducedCosts?.[1], 0);
      const atItsBound = await solver.solve(
        modelOf((m) => m.minimize(m.continuous('x', { lower: 2 }).times(3))),
      );
      expectClose('the reduced cost', atItsBound.reducedCosts?.[0], 3);
    },
  },
  {
    name: 'a partial start is completed, and a bad one is ignored',
    needs: 'partialStart',
    async run(solver) {
      const { model } = marketSplit();
      const controller = new AbortController();
      const partialStart = new Map(Array.from({ length: 60 }, (_, column) => [column, column % 2]));
      // The solve proper is aborted before it starts, so a solution can only come from the start.
      function onLog(line: string): void {
        if (line.includes('partial start')) controller.abort();
      }
      const result = await solver.solve(model, { partialStart, onLog, signal: controller.signal });
      expectSolution(model, result);
      const isKept = [...partialStart].every(([column, value]) => result.values[column] === value);
      expect(isKept, 'the start was not kept');
      expectOptimum(workshop(1), await solver.solve(workshop(1), { partialStart: new Map([[0, 99]]) }), 1100);
    },
  },
  {
    name: "the log has the solver's own lines, and only for the solve that asks",
    needs: 'log',
    async run(solver) {
      for (const model of [workshop(1), randomModel(1, 'integer'), randomModel(1, 'mixed')]) {
        const lines: string[] = [];
        await solver.solve(model, { onLog: (line) => lines.push(line) });
        const { length } = lines;
        await solver.solve(model);
        expect(length > 3 && lines.length === length, `the log was: ${lines.join(' | ')}`);
      }
    },
  },
  {
    name: 'statistics count the work',
    needs: 'statistics',
    async run(solver) {
      const { statistics } = await solver.solve(marketSplit().model, { timeLimit: 0.5 });
      const { seconds = 0, nodes = NaN, iterations = NaN } = statistics ?? {};
      expect(seconds > 0 && nodes >= 0 && iterations >= 0, `they are ${JSON.stringify(statistics)}`);
    },
  },
  {
    name: 'a conflict is infeasible, and needs each of its rows',
    async run(solver) {
      let found = 0;
      for (let seed = 1; found < 12; seed++) {
        const model = randomModel(seed, 'integer');
        if (bruteForce(model) !== undefined) continue;
        const { rows, limit } = await findConflict(solver, model);
        const areNeeded = rows.every((_, place) => canHold(model, rows.toSpliced(place, 1)));
        const isRight = !limit && !canHold(model, rows) && areNeeded;
        expect(isRight, `seed ${seed}: the conflict is rows ${rows.join(', ')}`);
        found++;
      }
      const { status } = await findConflict(solver, workshop(1));
      expect(status === 'feasible', 'a feasible model has a conflict');
    },
  },
];
