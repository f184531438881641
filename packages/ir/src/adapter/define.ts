import { withWholeBounds } from '../columns.js';
import { activitiesOf, reducedCostsOf } from '../duality.js';
import { direction, type Model } from '../model.js';
import { solveInteger } from '../numerics/integer.js';
import { solveLinear } from '../numerics/linear.js';
import type { EditableSolver, Result, SolveOptions } from '../solver.js';
import { validateModel } from '../validate.js';
import type { Backend, BackendSession, RawResult } from './backend.js';
import { Job } from './job.js';
import { answerDirectly, checkRequest, optionsForBackend } from './request.js';
import { openSession } from './session.js';
import { acceptValues, verify } from './verify.js';

/** Finding the rest of a partial start takes at most this share of a time limit, and these seconds. */
const COMPLETING = { share: 0.25, seconds: 10 };

/**
 * Makes a `Solver` of a backend. It validates models, refuses what the capabilities rule out, answers the trivial
 * cases, scales what a solver cannot hold, checks every answer, and supplies what the backend lacks of a session.
 */
export function defineSolver(backend: Backend): EditableSolver {
  async function run(model: Model, given: SolveOptions, live?: () => BackendSession): Promise<Result> {
    checkRequest(backend, model, given);
    const job = new Job(backend, model, given, live);
    job.log(`${backend.name}: ${model.rows.lower.length} rows and ${model.columns.cost.length} columns.`);
    let options = optionsForBackend(model, given);
    if (given.partialStart && !options.start)
      options = { ...options, start: await complete(job, model, given.partialStart) };

    const result = resultOf(model, await claimFor(job, model, options), options);
    // A solver that never got through a run has a fault that no scaling mends, such as a bad parameter.
    if (job.fault && job.statistics.runs === 0) throw job.fault;
    job.log(`${backend.name}: ${result.status} (${result.rawStatus}).`);
    const { statistics } = job;
    if (!result.values) return { ...result, statistics };
    const reducedCosts = result.duals && reducedCostsOf(model, result.duals);
    return { ...result, activities: activitiesOf(model, result.values).activities, reducedCosts, statistics };
  }

  const supplied = {
    editing: true,
    reducedCosts: true,
    partialStart: true,
    incremental: backend.open !== undefined,
  };
  return {
    name: backend.name,
    capabilities: { log: false, statistics: false, ...backend.capabilities, ...supplied },
    solve: async (model, options = {}) => run(prepare(model), options),
    open: (model) => openSession(backend, prepare(model), run),
  };
}

function prepare(model: Model): Model {
  validateModel(model);
  return { ...model, columns: withWholeBounds(model.columns) };
}

async function claimFor(job: Job, model: Model, options: SolveOptions): Promise<RawResult> {
  const solve = model.columns.integer.includes(1) ? solveInteger : solveLinear;
  return answerDirectly(model, options) ?? solve(job, model, options);
}

/** An unfinished solve never returns less than its start. */
function resultOf(model: Model, raw: RawResult, options: SolveOptions): Result {
  const result = verify(model, raw, options);
  if (!result.limit || !options.start) return result;
  const started = verify(
    model,
    { ...raw, status: 'unknown', values: options.start, duals: undefined },
    options,
  );
  return direction(model) * ((result.objective ?? NaN) - (started.objective ?? NaN)) <= 0 ? result : started;
}

async function complete(
  job: Job,
  model: Model,
  values: ReadonlyMap<number, number>,
): Promise<Float64Array | undefined> {
  const { lower, upper } = model.columns;
  const columns = withWholeBounds({
    ...model.columns,
    lower: lower.map((bound, column) => Math.max(bound, values.get(column) ?? bound)),
    upper: upper.map((bound, column) => Math.min(bound, values.get(column) ?? bound)),
  });
  const timeLimit = Math.min(COMPLETING.seconds, job.budget.remaining(COMPLETING.share).timeLimit);
  const raw = await job.run({ ...model, columns }, { timeLimit }).catch(job.forgive);
  const start = raw.values && acceptValues(model, raw.values);
  job.log(start ? 'The partial start was completed.' : 'The partial start could not be completed.');
  return start;
}
