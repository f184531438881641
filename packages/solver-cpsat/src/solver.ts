import {
  defineSolver,
  type EditableSolver,
  type Model,
  type RawResult,
  type SolveOptions,
  SolverError,
} from '@rotaguard/ir';
import { solveLinear, solveMixed } from './linear.js';
import type { Runtime, RuntimeName } from './runtime.js';
import { type Parameters, solveWithSat } from './sat.js';
import { inSlices } from './slices.js';
import { translate } from './translate.js';

export interface CpSatOptions {
  /** CP-SAT's own parameters, by their names in camel case. They override the adapter's choices. */
  readonly parameters?: Readonly<Record<string, number | boolean>>;
}

/** Eight workers run eight different strategies, which pays even on two cores. */
const DEFAULT_PARAMETERS = { numWorkers: 8 };

/** @param place Whether the runtimes are in processes of their own. */
export async function solverOn(
  { sat, linear }: Record<RuntimeName, Runtime>,
  place: 'apart' | 'here',
  { parameters = {} }: CpSatOptions,
): Promise<EditableSolver> {
  // Both are loaded now, so that the first solve is not charged for it.
  const [schemas] = await Promise.all([
    sat.use({}, (call) => call('getSchemas') as Promise<{ sat_parameters: string }>),
    linear.use({}, () => Promise.resolve(true)),
  ]);
  checkNames(parameters, schemas?.sat_parameters ?? '');

  function solve(model: Model, options: SolveOptions): Promise<RawResult> {
    const { integer } = model.columns;
    if (!integer.includes(1)) return solveLinear(linear, model, options);
    const translation = integer.includes(0) ? undefined : translate(model);
    const run = (slice: SolveOptions): Promise<RawResult> =>
      translation
        ? solveWithSat(sat, model, translation, slice, { ...DEFAULT_PARAMETERS, ...parameters })
        : solveMixed(linear, model, slice);
    return 'maxTimeInSeconds' in parameters ? run(options) : inSlices(run, model, options);
  }

  return defineSolver({
    name: 'CP-SAT',
    capabilities: {
      mixedInteger: true,
      warmStart: true,
      relativeGap: true,
      absoluteGap: true,
      interrupt: place === 'apart',
      progress: true,
      unfinishedBound: true,
      log: place === 'apart',
      statistics: true,
    },
    solve,
  });
}

/** OR-Tools would drop a misspelt parameter without a word. */
function checkNames(parameters: Parameters, schema: string): void {
  const plain = (name: string): string => name.replaceAll('_', '').toLowerCase();
  const known = Array.from(schema.matchAll(/^\s*(?:optional|repeated)\s+\S+\s+(\w+)\s*=/gm), ([, name]) =>
    name.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase()),
  );
  const stray = Object.keys(parameters).find((name) => !known.includes(name));
  if (stray === undefined) return;
  const meant = known.find((name) => plain(name) === plain(stray));
  throw new SolverError(`CP-SAT has no parameter "${stray}"${meant ? `; did you mean "${meant}"?` : ''}`);
}
