import { clinic, clinicWithHalfDays, INSTANCES } from '../instances.js';
import { compare, ENUMERATIONS, MOST_SECONDS_TO_LIST } from '../race.js';
import type { Suite } from '../suite.js';

const TIMING_METHOD =
  'Seconds to prove the optimum of the clinic, with 3 to 4 days of work a week. A first solve also compiles the JavaScript, and a warm one is the mean of the later repeats in the same process. Building the model counts; loading the solver, starting threads and reading the scenario do not. Streamed enumeration runs on all cores, and the other methods on one.';

export const timing: Suite = {
  title: 'Column generation against enumeration',
  method: `${TIMING_METHOD} Listed enumeration has a cap of ${MOST_SECONDS_TO_LIST} s.`,
  seconds: 900,
  repeats: 10,
  run: (options) => compare(options, INSTANCES.openDays, ['cg', ...ENUMERATIONS], clinic),
};

export const quick: Suite = {
  title: 'Column generation against enumeration, at three sizes',
  method: TIMING_METHOD,
  seconds: 10,
  repeats: 5,
  solvers: ['highs', 'glpk'],
  run: (options) => compare(options, INSTANCES.quick.openDays, ['cg', ...ENUMERATIONS], clinic),
};

export const formulations: Suite = {
  title: 'Column generation against two other models',
  method: "The timing table's clinic, with the thesis's original model and with a compact MIP.",
  seconds: 10,
  repeats: 10,
  solvers: ['highs'],
  run: (options) => compare(options, INSTANCES.formulations.openDays, ['cg', 'original', 'compact'], clinic),
};

export const shifts: Suite = {
  title: 'Stage 1 with θ = 3',
  method: 'The same clinic, where a day can also be a morning or an afternoon at half the worth.',
  seconds: 20,
  repeats: 10,
  solvers: ['highs'],
  run: (options) =>
    compare(options, INSTANCES.halfDays.openDays, ['cg', ...ENUMERATIONS], clinicWithHalfDays),
};
