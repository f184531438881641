import { Budget } from '../budget.js';
import { withWholeBounds } from '../columns.js';
import type { Model } from '../model.js';
import type { Result, SolveOptions, Solver } from '../solver.js';
import { validateModel } from '../validate.js';
import type { Backend, BackendSession } from './backend.js';
import { solveMagnified } from './magnify.js';
import { verifyOrMend } from './mend.js';
import { answerDirectly, checkRequest, optionsForBackend } from './request.js';
import { openSession } from './session.js';

/**
 * Makes a `Solver` of a backend. It validates models, refuses what the capabilities rule out, answers the
 * trivial cases, checks every solution, and supplies sessions where the backend has none.
 */
export function defineSolver(backend: Backend): Solver {
  async function run(model: Model, given: SolveOptions, live?: () => BackendSession): Promise<Result> {
    checkRequest(backend, model, given);
    const budget = new Budget(given);
    const options = optionsForBackend(model, given);
    const raw =
      answerDirectly(model, options) ??
      (await (live ? live().solve(options) : solveMagnified(backend, model, options)));
    const claim = raw.status === 'unknown' && !raw.values ? { ...raw, values: options.start } : raw;
    return verifyOrMend(backend, model, claim, options, budget);
  }

  return {
    name: backend.name,
    capabilities: { ...backend.capabilities, incremental: backend.open !== undefined },
    solve: async (model, options = {}) => run(prepare(model), options),
    open: (model) => openSession(backend, prepare(model), run),
  };
}

function prepare(model: Model): Model {
  validateModel(model);
  return { ...model, columns: withWholeBounds(model.columns) };
}
