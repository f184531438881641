import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { byRows, type Model } from '@rotaguard/ir';

/** Solves one model, whose input is ready made, and gives the optimum. */
export type Call = () => number | Promise<number>;

/** One worker repeats its search exactly. */
export const SAT_PARAMETERS = { numWorkers: 1 };

/** For each solver, what someone with no adapter would write for a covering model with variables from 0 to 1. */
export const DIRECT_CALLS = { HiGHS: callHighs, GLPK: callGlpk, GLOP: callGlop, 'CP-SAT': callCpSat };

type Answer = Promise<{ response: { objectiveValue: number } }>;

interface HighsModel {
  readonly options: { set(name: string, value: boolean): void };
  run(): void;
  getSolution(): unknown;
  getObjectiveValue(): number;
}

async function callHighs({ columns, rows }: Model): Promise<Call> {
  const { default: load } = await library<{
    default: () => Promise<{ withModel(data: object, use: (model: HighsModel) => number): number }>;
  }>('solver-highs', 'highs');
  const highs = await load();
  const size = { numCols: columns.cost.length, numRows: rows.lower.length };
  const data = {
    ...size,
    colCost: columns.cost,
    colLower: columns.lower,
    colUpper: columns.upper,
    rowLower: rows.lower,
    rowUpper: rows.upper,
    matrix: {
      ...size,
      format: 'csc',
      starts: columns.starts,
      indices: columns.rowIndices,
      values: columns.coefficients,
    },
  };
  return () =>
    highs.withModel(data, (native) => {
      native.options.set('output_flag', false);
      native.run();
      native.getSolution();
      return native.getObjectiveValue();
    });
}

async function callGlpk(model: Model): Promise<Call> {
  const { default: load } = await library<{
    default: () => Promise<{ solve(lp: object, level: number): { result: { z: number } } }>;
  }>('solver-glpk', 'glpk.js/node');
  const glpk = await load();
  const { cost } = model.columns;
  const problem = {
    name: 'direct',
    objective: {
      name: 'cost',
      direction: 1,
      vars: Array.from(cost, (coef, column) => ({ name: `x${column}`, coef })),
    },
    subjectTo: rowsOf(model).map(({ least, vars, coeffs }, row) => ({
      name: `r${row}`,
      vars: vars.map((column, at) => ({ name: `x${column}`, coef: coeffs[at] })),
      bnds: { type: 2, lb: least, ub: 0 },
    })),
    bounds: Array.from(cost, (_, column) => ({ name: `x${column}`, type: 4, lb: 0, ub: 1 })),
  };
  return () => glpk.solve(problem, 0).result.z;
}

async function callGlop(model: Model): Promise<Call> {
  const { MPSolver } = await library<{
    MPSolver: { GLOP_LINEAR_PROGRAMMING: number; solveModelRequest(request: object): Answer };
  }>('solver-cpsat', 'or-tools-wasm/mp-solver');
  const variable = Array.from(model.columns.cost, (objectiveCoefficient) => ({
    objectiveCoefficient,
    lowerBound: 0,
    upperBound: 1,
  }));
  const constraint = rowsOf(model).map(({ least, vars, coeffs }) => ({
    lowerBound: least,
    upperBound: Infinity,
    varIndex: vars,
    coefficient: coeffs,
  }));
  const request = { solverType: MPSolver.GLOP_LINEAR_PROGRAMMING, model: { variable, constraint } };
  return async () => (await MPSolver.solveModelRequest(request)).response.objectiveValue;
}

async function callCpSat(model: Model): Promise<Call> {
  const { CpSat } = await library<{
    CpSat: {
      createModel(proto: object): Promise<Uint8Array>;
      solve(model: Uint8Array, parameters: object): Answer;
    };
  }>('solver-cpsat', 'or-tools-wasm/cp-sat');
  const { cost } = model.columns;
  const proto = {
    variables: Array.from(cost, () => ({ domain: [0, 1] })),
    constraints: rowsOf(model).map(({ least, vars, coeffs }) => ({
      linear: { vars, coeffs, domain: [least, Number.MAX_SAFE_INTEGER] },
    })),
    objective: { vars: [...cost.keys()], coeffs: [...cost] },
  };
  return async () =>
    (await CpSat.solve(await CpSat.createModel(proto), SAT_PARAMETERS)).response.objectiveValue;
}

function rowsOf(model: Model): { least: number; vars: number[]; coeffs: number[] }[] {
  const { starts, indices, coefficients } = byRows(model);
  return Array.from(model.rows.lower, (least, row) => ({
    least,
    vars: [...indices.subarray(starts[row], starts[row + 1])],
    coeffs: [...coefficients.subarray(starts[row], starts[row + 1])],
  }));
}

/** Loads a solver's own package from where its adapter finds it. */
async function library<Api>(adapter: string, name: string): Promise<Api> {
  return (await import(
    pathToFileURL(createRequire(import.meta.resolve(`@rotaguard/${adapter}`)).resolve(name)).href
  )) as Api;
}
