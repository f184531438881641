import type { RawResult } from '../adapter/backend.js';
import type { Job } from '../adapter/job.js';
import { answerDirectly } from '../adapter/request.js';
import { proofGap } from '../adapter/verify.js';
import { objectiveOf } from '../check.js';
import { dualityGap } from '../duality.js';
import { elasticModel } from '../elastic.js';
import type { Model } from '../model.js';
import type { SolveOptions } from '../solver.js';
import { balance } from './balance.js';
import { Best } from './best.js';
import { extentOf, isWithin } from './ranges.js';
import { asGiven, runScaled, type Scaled, withCostsUpTo } from './scale.js';

/** Costs this large leave a solver's tolerance on them far behind. */
const MAGNIFIED = 1e6;
/** In an ordinary model, a cost with no more than this share of the largest is what a subtraction left over. */
const COST_NOISE = 1e-14;
/** In balanced units, a total breach of the rows that no tolerance explains. */
const CLEAR_BREACH = 1e-6;

/** Solves an LP, in other units again if need be, until its duals confirm the optimum. */
export async function solveLinear(job: Job, model: Model, options: SolveOptions): Promise<RawResult> {
  const raw = answerDirectly(model, options) ?? (await tryUnits(job, model, options));
  if (raw.status !== 'unknown' || raw.limit !== 'numerics' || raw.values) return raw;

  job.log('Looking for the least total by which the rows must be broken.');
  const elastic = elasticModel(balance(model, 'left').model);
  const { status, values } = await tryUnits(job, elastic, {}).catch(job.forgive);
  return status === 'optimal' && values && objectiveOf(elastic, values) > CLEAR_BREACH
    ? { status: 'infeasible', rawStatus: raw.rawStatus }
    : { ...raw, limit: job.budget.reached() ?? raw.limit };
}

async function tryUnits(job: Job, model: Model, options: SolveOptions): Promise<RawResult> {
  const balanced = isWithin(model, 'ordinary') ? undefined : balance(model, 'left');
  const best = new Best(model, balanced);
  const leastCost = balanced ? 0 : COST_NOISE * extentOf(model.columns.cost).largest;
  const isConfirmed = (values: Float64Array, duals?: Float64Array): boolean =>
    !duals || dualityGap(model, values, duals, leastCost) <= proofGap(model, values, balanced && 0);
  let rawStatus = '';
  for (const scaled of unitsToTry(model, balanced)) {
    if (rawStatus) job.log(`The answer "${rawStatus}" did not stand up. Solving again in other units.`);
    else if (balanced) job.log('The numbers span a wide range, so the model is scaled.');
    const running = runScaled(job, scaled, rawStatus ? { ...options, presolve: false } : options);
    const raw = await (balanced || rawStatus ? running.catch(job.forgive) : running);
    rawStatus = raw.rawStatus || raw.status;
    const values = best.offer(raw.values);
    if (raw.status === 'optimal') {
      if (values && isConfirmed(values, raw.duals)) return { ...raw, values };
    } else if (raw.status === 'feasible' || raw.status === 'unknown') {
      if (raw.limit && raw.limit !== 'numerics') return { ...raw, values: best.values };
    } else if (isWithin(scaled.model, balanced && !scaled.rows ? 'ordinary' : 'held')) {
      if (raw.status === 'unbounded' || !best.values) return raw;
    }
  }
  return { status: 'unknown', limit: 'numerics', values: best.values, rawStatus };
}

function* unitsToTry(model: Model, balanced: Scaled | undefined): Generator<Scaled> {
  const first = balanced ?? asGiven(model);
  yield first;
  yield withCostsUpTo(first, MAGNIFIED);
  yield withCostsUpTo(balance(model, 'evened'), Math.sqrt(MAGNIFIED));
  if (balanced) yield asGiven(model);
}
