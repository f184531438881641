import type { RawResult } from '../adapter/backend.js';
import type { Job } from '../adapter/job.js';
import { acceptValues } from '../adapter/verify.js';
import type { Model } from '../model.js';
import type { SolveOptions } from '../solver.js';
import { Branching } from './branching.js';
import { isWithin, unheldCosts } from './ranges.js';
import { asGiven, runScaled } from './scale.js';

/** Solves an integer model. The solver's word is enough where the numbers are ordinary and its solution is one. */
export async function solveInteger(job: Job, model: Model, options: SolveOptions): Promise<RawResult> {
  const given = asGiven(model);
  if (isWithin(model, 'ordinary') && unheldCosts(given.model).length === 0) {
    const raw = await runScaled(job, given, options);
    if (!raw.values || acceptValues(model, raw.values)) return raw;
    job.log('The solution breaks a row once its integers are exact.');
  } else {
    job.log('The numbers span a wide range, so the model is scaled.');
  }
  return new Branching(job, model, options).solve();
}
