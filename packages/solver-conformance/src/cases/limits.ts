import { type Model, type Progress, type SolveOptions, type Solver, sum } from '@rotaguard/ir';
import {
  type ConformanceCase,
  expect,
  expectError,
  expectLimit,
  expectOptimum,
  expectSolution,
  expectStatus,
  modelOf,
} from '../case.js';
import { dice } from '../random.js';

/**
 * A market split problem (Cornuéjols and Dawande), with slack so that solutions are easy to find, and far too
 * hard to prove. Its optimum is at least 100, the offset.
 */
export function marketSplit(): { model: Model; start: number[] } {
  const roll = dice(1);
  const start = Array<number>(60).fill(0);
  const model = modelOf((m) => {
    const items = start.map(() => m.binary());
    const slacks = Array.from({ length: 7 }, () => {
      const weights = items.map(() => roll(0, 99));
      const half = Math.floor(weights.reduce((a, b) => a + b) / 2);
      const [under, over] = [m.integer('', { upper: half }), m.integer('', { upper: half + 1 })];
      m.require(sum(items, weights).plus(under).minus(over).equals(half));
      start.push(half, 0);
      return under.plus(over);
    });
    m.minimize(sum(slacks).plus(100));
  });
  return { model, start };
}

const easy = (): Model => modelOf((m) => m.maximize(m.integer('x', { upper: 3 })));

/** Most solvers find something in the short time. The long one is enough for any, on a busy machine too. */
const SECONDS = { short: 0.25, long: 1.5 };

/** A solver has not yet found what a case looks for. */
class TooSoon extends Error {}

function expectByNow(holds: boolean, complaint: string): void {
  if (!holds) throw new TooSoon(complaint);
}

/** A case that runs into a time limit. It gets the long one if the short one ends too soon. */
function givenTime(run: (solver: Solver, seconds: number) => Promise<void>): ConformanceCase['run'] {
  return (solver) =>
    run(solver, SECONDS.short).catch((error: unknown) => {
      if (error instanceof TooSoon) return run(solver, SECONDS.long);
      throw error;
    });
}

export const LIMIT_CASES: ConformanceCase[] = [
  {
    name: 'a time limit gives the best so far, and each solve of a session gets its own',
    run: givenTime(async (solver, seconds) => {
      const session = solver.open(marketSplit().model);
      const results = [
        await session.solve({ timeLimit: seconds }),
        await session.solve({ timeLimit: 0.9 * seconds }),
      ];
      const { model } = session;
      session.dispose();
      for (const result of results) {
        expectByNow(result.status !== 'unknown', 'no solution was found in time');
        expectStatus(result, 'feasible');
        expectSolution(model, result);
        expectLimit(result, 'time');
        expect(result.bound < result.objective, 'the bound claims a proof');
      }
    }),
  },
  {
    name: 'an unfinished solve has a finite bound',
    needs: 'unfinishedBound',
    run: givenTime(async (solver, timeLimit) => {
      const { bound } = await solver.solve(marketSplit().model, { timeLimit });
      expectByNow(bound > 99.99, `the bound is ${bound}`);
      expect(bound < 110, `the bound is ${bound}`);
    }),
  },
  {
    name: 'no time, or an aborted signal, gives an unknown result and no error',
    async run(solver) {
      for (const [limit, options] of [
        ['time', { timeLimit: 0 }],
        ['aborted', { signal: AbortSignal.abort() }],
      ] as const) {
        const result = await solver.solve(marketSplit().model, options);
        expectStatus(result, 'unknown');
        expectLimit(result, limit);
      }
    },
  },
  {
    name: 'a timer aborts a running solve, and one that waits behind it, and the next solve works',
    needs: 'interrupt',
    async run(solver) {
      const { model } = marketSplit();
      const first = new AbortController();
      const running = solver.solve(model, { timeLimit: 60, signal: first.signal });
      const waiting = await Promise.all([
        solver.solve(model, { timeLimit: 60, signal: AbortSignal.timeout(100) }),
        solver.solve(model, { timeLimit: 0.1 }),
      ]);
      first.abort();
      const limits = [await running, ...waiting].map(({ limit }) => limit).join();
      expect(limits === 'aborted,aborted,time', `the limits are ${limits}`);
      expectOptimum(easy(), await solver.solve(easy()), 3);
    },
  },
  {
    name: 'an abort from a progress report keeps the best solution',
    needs: 'progress',
    async run(solver) {
      const { model } = marketSplit();
      const controller = new AbortController();
      const onProgress = ({ values }: Progress): void => values && controller.abort();
      const result = await solver.solve(model, { timeLimit: 60, signal: controller.signal, onProgress });
      expectLimit(result, 'aborted');
      expectSolution(model, result);
    },
  },
  {
    name: 'progress brings solutions that get better',
    needs: 'progress',
    run: givenTime(async (solver, timeLimit) => {
      const found: number[] = [];
      function onProgress({ values, objective }: Progress): void {
        if (values && objective !== undefined) found.push(objective);
      }
      const { objective: last = NaN } = await solver.solve(marketSplit().model, { timeLimit, onProgress });
      expectByNow(found.length > 0, 'no solution was reported');
      const doFall = found.every((each, index) => each <= (found[index - 1] ?? Infinity) && each >= last);
      expect(doFall, `the reports were ${found.join(', ')}`);
    }),
  },
  {
    name: 'a start is never lost, and a bad one is ignored',
    needs: 'warmStart',
    async run(solver) {
      const { model, start } = marketSplit();
      expectSolution(model, await solver.solve(model, { start, timeLimit: 0.001 }));
      expectOptimum(easy(), await solver.solve(easy(), { start: [7] }), 3);
    },
  },
  ...(['relativeGap', 'absoluteGap'] as const).map((gap): ConformanceCase => ({
    name: `stopping at the ${gap} is not called optimal`,
    needs: gap,
    async run(solver) {
      const { model } = marketSplit();
      const size = gap === 'relativeGap' ? 0.9 : 900;
      const result = await solver.solve(model, { [gap]: size, timeLimit: 60 });
      expectSolution(model, result);
      expectStatus(result, 'feasible');
      expectLimit(result, 'gap');
      const allowed = gap === 'relativeGap' ? size * result.objective : size;
      expect(
        result.bound < 110 && result.objective - result.bound <= allowed + 1e-6,
        `${result.objective} has the bound ${result.bound}`,
      );
    },
  })),
  {
    name: 'what the capabilities rule out is an UnsupportedError',
    async run(solver) {
      const mixed = modelOf((m) => m.minimize(m.integer().plus(m.continuous())));
      const requests: [keyof typeof solver.capabilities, Model, SolveOptions][] = [
        ['mixedInteger', mixed, {}],
        ['warmStart', easy(), { start: [1] }],
        ['relativeGap', easy(), { relativeGap: 0.1 }],
        ['absoluteGap', easy(), { absoluteGap: 0.1 }],
      ];
      for (const [capability, model, options] of requests) {
        if (solver.capabilities[capability]) expectSolution(model, await solver.solve(model, options));
        else await expectError('UnsupportedError', () => solver.solve(model, options));
      }
    },
  },
];
