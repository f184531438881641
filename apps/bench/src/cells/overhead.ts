import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { byRows, type Model, ModelBuilder, sum } from '@rotaguard/ir';
import { loadCpSat } from '@rotaguard/solver-cpsat';
import { Random, range } from '@rotaguard/scenario';
import { loadSolver } from '../solvers.js';

export type Engine = 'HiGHS' | 'GLPK' | 'GLOP' | 'CP-SAT';

/** Rows that make each take about a second. */
const ROWS: Record<Engine, number> = { HiGHS: 700, GLPK: 520, GLOP: 520, 'CP-SAT': 15 };
const PAIRS = 7;
/** V8 goes on optimising a solver in the background for this long, and OR-Tools is large. */
const WARM_UP_SECONDS: Record<Engine, number> = { HiGHS: 3, GLPK: 3, GLOP: 30, 'CP-SAT': 40 };
/** One worker repeats its search exactly. */
const SAT_PARAMETERS = { numWorkers: 1 };

/** Times an adapter and a direct call by turns on one model. The direct call's input is made beforehand. */
export async function measureOverhead(
  engine: Engine,
): Promise<{ direct: number; adapter: number; nonzeros: number }> {
  const model = coveringModel(ROWS[engine], engine === 'CP-SAT');
  const solver = await (engine === 'HiGHS'
    ? loadSolver('highs')
    : engine === 'GLPK'
      ? loadSolver('glpk')
      : loadCpSat({ parameters: SAT_PARAMETERS }));
  const calls = [await directCall(engine, model), async () => (await solver.solve(model)).objective ?? NaN];
  const times = calls.map((): number[] => []);
  const warmAt = performance.now() + 1000 * WARM_UP_SECONDS[engine];
  while (times[0].length < PAIRS) {
    const isWarm = performance.now() > warmAt;
    const optima: number[] = [];
    for (const [index, call] of calls.entries()) {
      const started = performance.now();
      optima.push(await call());
      if (isWarm) times[index].push((performance.now() - started) / 1000);
    }
    if (!(Math.abs(optima[0] / optima[1] - 1) < 1e-6))
      throw new Error(`${engine}: the optima are ${optima.join(' and ')}`);
  }
  const [direct, adapter] = times.map((list) => Math.min(...list));
  return { direct, adapter, nonzeros: model.columns.coefficients.length };
}

function coveringModel(rows: number, isInteger: boolean): Model {
  const random = new Random(1);
  const builder = new ModelBuilder();
  const items = range(2 * rows).map(() => builder[isInteger ? 'integer' : 'continuous']('', { upper: 1 }));
  for (let row = 0; row < rows; row++) {
    const some = random.shuffled(items).slice(0, 20);
    builder.require(
      sum(
        some,
        some.map(() => 1 + random.below(9)),
      ).atLeast(20),
    );
  }
  builder.minimize(
    sum(
      items,
      items.map(() => 10 + random.below(20)),
    ),
  );
  return builder.build();
}

/** Loads a solver's own package from where its adapter finds it. */
async function library<Api>(adapter: string, name: string): Promise<Api> {
  return (await import(
    pathToFileURL(createRequire(import.meta.resolve(`@rotaguard/${adapter}`)).resolve(name)).href
  )) as Api;
}

interface HighsApi {
  withModel(
    data: object,
    use: (model: {
      run(): void;
      getSolution(): unknown;
      getObjectiveValue(): number;
      options: { set(name: string, value: boolean): void };
    }) => number,
  ): number;
}

async function directCall(engine: Engine, model: Model): Promise<() => number | Promise<number>> {
  const { cost, lower, upper, starts, rowIndices, coefficients } = model.columns;
  const matrix = byRows(model);
  const rows = Array.from(model.rows.lower, (least, row) => {
    const [vars, coeffs] = [matrix.indices, matrix.coefficients].map((array) =>
      Array.from(array.subarray(matrix.starts[row], matrix.starts[row + 1])),
    );
    return { least, vars, coeffs };
  });

  if (engine === 'HiGHS') {
    const highs = await (await library<{ default(): Promise<HighsApi> }>('solver-highs', 'highs')).default();
    const size = { numCols: cost.length, numRows: rows.length };
    const data = {
      ...size,
      colCost: cost,
      colLower: lower,
      colUpper: upper,
      rowLower: model.rows.lower,
      rowUpper: model.rows.upper,
      matrix: { ...size, format: 'csc', starts, indices: rowIndices, values: coefficients },
    };
    return () =>
      highs.withModel(data, (native) => {
        native.options.set('output_flag', false);
        native.run();
        native.getSolution();
        return native.getObjectiveValue();
      });
  }
  if (engine === 'GLPK') {
    const glpk = await (
      await library<{ default(): Promise<{ solve(lp: object, level: number): { result: { z: number } } }> }>(
        'solver-glpk',
        'glpk.js/node',
      )
    ).default();
    const problem = {
      name: 'direct',
      objective: {
        name: 'cost',
        direction: 1,
        vars: Array.from(cost, (coef, column) => ({ name: `x${column}`, coef })),
      },
      subjectTo: rows.map(({ least, vars, coeffs }, row) => ({
        name: `r${row}`,
        vars: vars.map((column, at) => ({ name: `x${column}`, coef: coeffs[at] })),
        bnds: { type: 2, lb: least, ub: 0 },
      })),
      bounds: Array.from(cost, (_, column) => ({ name: `x${column}`, type: 4, lb: 0, ub: 1 })),
    };
    return () => glpk.solve(problem, 0).result.z;
  }
  type Answer = Promise<{ response: { objectiveValue: number } }>;
  if (engine === 'GLOP') {
    const { MPSolver } = await library<{
      MPSolver: { GLOP_LINEAR_PROGRAMMING: number; solveModelRequest(request: object): Answer };
    }>('solver-cpsat', 'or-tools-wasm/mp-solver');
    const variable = Array.from(cost, (objectiveCoefficient) => ({
      objectiveCoefficient,
      lowerBound: 0,
      upperBound: 1,
    }));
    const constraint = rows.map(({ least, vars, coeffs }) => ({
      lowerBound: least,
      upperBound: Infinity,
      varIndex: vars,
      coefficient: coeffs,
    }));
    return async () =>
      (
        await MPSolver.solveModelRequest({
          solverType: MPSolver.GLOP_LINEAR_PROGRAMMING,
          model: { variable, constraint },
        })
      ).response.objectiveValue;
  }
  const { CpSat } = await library<{
    CpSat: {
      createModel(proto: object): Promise<Uint8Array>;
      solve(model: Uint8Array, parameters: object): Answer;
    };
  }>('solver-cpsat', 'or-tools-wasm/cp-sat');
  const proto = {
    variables: Array.from(cost, () => ({ domain: [0, 1] })),
    constraints: rows.map(({ least, vars, coeffs }) => ({
      linear: { vars, coeffs, domain: [least, Number.MAX_SAFE_INTEGER] },
    })),
    objective: { vars: [...cost.keys()], coeffs: [...cost] },
  };
  return async () =>
    (await CpSat.solve(await CpSat.createModel(proto), SAT_PARAMETERS)).response.objectiveValue;
}
