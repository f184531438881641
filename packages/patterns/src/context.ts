import type { Limit, Solver } from '@rotaguard/ir';
import type { Random } from '@rotaguard/scenario';
import type { Effort } from '@rotaguard/search/internal';
import { ExactPricer } from './pricing/exact/pricer.js';
import { graphsOf } from './pricing/graphs.js';
import type { Pricer } from './pricing/pricer.js';
import { TablePricer } from './pricing/table/pricer.js';
import type { Problem } from './problem/problem.js';
import { TUNING } from './tuning.js';

/** What every step of stage 1 works with. */
export interface Context {
  readonly problem: Problem;
  readonly effort: Effort;
  readonly random: Random;
}

/** The same for the steps that use the solver, which stay on the caller's thread. */
export interface MasterContext extends Context {
  readonly solver: Solver;
  readonly pricer: Pricer;
}

/** A step that ended without its answer. */
export interface Stopped {
  readonly limit: Limit;
}

/** The pricer is made when it is first needed, since most large problems never use it. */
export function withSolver(context: Context, solver: Solver): MasterContext {
  let pricer: Pricer | undefined;
  return {
    ...context,
    solver,
    get pricer() {
      return (pricer ??= pricerFor(context.problem, context.effort));
    },
  };
}

/** The exact pricer if there is risk and the rules are small enough, and otherwise the table pricer. */
function pricerFor(problem: Problem, effort: Effort): Pricer {
  const { inAll, forEach } = TUNING.exactArcs;
  const graphs =
    problem.linear.error > 0 && graphsOf(problem, Math.max(forEach, inAll / problem.groups.length));
  return graphs
    ? new ExactPricer(problem, graphs, effort)
    : new TablePricer(problem, effort, TUNING.table.forColumns);
}
