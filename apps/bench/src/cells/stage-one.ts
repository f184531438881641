import { type Model, ModelBuilder, sum, type Variable } from '@rotaguard/ir';
import { choosePatterns, patternModel } from '@rotaguard/patterns';
import type { Pool } from '@rotaguard/planner';
import { checkRoster, LIMITS, parseScenario, range, type Scenario, TooLargeError } from '@rotaguard/scenario';
import type { CellContext, Job } from './job.js';
import { poolOf } from './plan.js';

export const METHODS = {
  cg: 'Column generation',
  enumerate: 'Listed enumeration',
  stream: 'Streamed enumeration',
  original: 'Original model',
  compact: 'Compact MIP',
};
export type Method = keyof typeof METHODS;

export interface StageOne {
  readonly status: string;
  readonly columns: number;
  readonly objective?: number;
  readonly bound: number;
  readonly relaxation?: number;
}

/** The same proof that column generation has to give. */
const PROOF_GAP = 0.9e-6;

let startedPool: Promise<Pool | undefined> | undefined;

/** An order that is no task comes back refused once its thread has loaded. */
async function startPool(): Promise<Pool | undefined> {
  const pool = poolOf();
  await Promise.allSettled(Array.from({ length: pool?.width ?? 0 }, () => pool?.run({}) as Promise<unknown>));
  return pool;
}

export async function stageOne(
  { input, method }: Job & { method: Method },
  { solver, timeLimit, restart }: CellContext,
): Promise<StageOne> {
  const scenario = parseScenario(input);
  const pool = method === 'stream' ? await (startedPool ??= startPool()) : undefined;
  restart();
  if (method === 'cg' || method === 'enumerate' || method === 'stream') {
    const options = { pool, solver, method, timeLimit };
    const { status, columns, cost, bound, relaxation, roster } = await choosePatterns(scenario, options);
    if (roster && checkRoster(scenario, roster).brokenRules.length > 0)
      throw new Error('the roster breaks a rule');
    return { status, columns, objective: cost, bound, relaxation };
  }
  const started = performance.now();
  const model =
    method === 'compact'
      ? await patternModel(scenario, 'compact')
      : originalModel(scenario, await patternModel(scenario, 'patterns'));
  // In the thousands, the differences between rosters are well above a solver's tolerances.
  const scale = scenario.pointsPerReplacement;
  const scaled = {
    ...model,
    offset: scale * model.offset,
    columns: { ...model.columns, cost: model.columns.cost.map((cost) => scale * cost) },
  };
  const left = Math.max(0, timeLimit - (performance.now() - started) / 1000);
  const { status, limit, objective, bound } = await solver.solve(scaled, {
    timeLimit: left,
    relativeGap: PROOF_GAP,
    presolve: method === 'compact',
  });
  return {
    status: limit === 'gap' ? 'optimal' : status,
    columns: model.columns.cost.length,
    objective: objective && objective / scale,
    bound: bound / scale,
  };
}

/**
 * Equations 3.5 to 3.10, with a binary for each person and pattern. It is given only the patterns within the limits on
 * days, which makes 3.9 redundant, and the part of the cost that the rows fix is taken out.
 */
function originalModel({ staff }: Scenario, { columns, rows }: Model): Model {
  const patterns = range(columns.cost.length);
  if (patterns.length * staff.length > LIMITS.enumeratedPatterns)
    throw new TooLargeError('over 2,000,000 columns');
  const days = range(rows.lower.length - 1);
  const daysOf = patterns.map((pattern) =>
    columns.rowIndices.subarray(columns.starts[pattern], columns.starts[pattern + 1] - 1),
  );
  const mean = (of: (pattern: number) => number): number =>
    patterns.reduce((total, pattern) => total + of(pattern), 0) / patterns.length;
  const [meanDays, meanCost] = [mean((each) => daysOf[each].length), mean((each) => columns.cost[each])];
  const slope =
    mean((each) => (daysOf[each].length - meanDays) * columns.cost[each]) /
    (mean((each) => (daysOf[each].length - meanDays) ** 2) || 1);
  const residuals = patterns.map(
    (each) => columns.cost[each] - meanCost - slope * (daysOf[each].length - meanDays),
  );
  const fixedPart =
    staff.length * (meanCost - slope * meanDays) +
    slope * days.reduce((total, day) => total + rows.lower[day], 0);

  const builder = new ModelBuilder();
  const works = days.map((): Variable[] => []);
  const costs = staff.map(() => {
    const chosen = patterns.map(() => builder.binary());
    builder.require(sum(chosen).equals(1)); // 3.8
    for (const day of days) {
      const today = builder.binary();
      builder.require(sum(chosen.filter((_, pattern) => daysOf[pattern].includes(day))).equals(today)); // 3.7
      works[day].push(today);
    }
    return sum(chosen, residuals);
  });
  for (const day of days) builder.require(sum(works[day]).equals(rows.lower[day])); // 3.6
  builder.minimize(sum([...costs, fixedPart])); // 3.5
  return builder.build();
}
