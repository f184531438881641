import { objectiveOf } from '../check.js';
import { InvalidModelError, UnsupportedError } from '../errors.js';
import { columnName, type Model, type Rows } from '../model.js';
import type { SolveOptions } from '../solver.js';
import type { Backend, RawResult } from './backend.js';
import { acceptValues } from './verify.js';

const OPTIONS = [
  ...['timeLimit', 'signal', 'relativeGap', 'absoluteGap', 'start', 'partialStart', 'presolve'],
  ...['onProgress', 'onLog'],
];

/** Throws if the request is malformed, or is beyond the backend's capabilities. */
export function checkRequest({ name, capabilities }: Backend, model: Model, options: SolveOptions): void {
  refuseNearMisses(options, OPTIONS);
  for (const [column, value] of options.partialStart ?? []) {
    if (!(column in model.columns.cost && Number.isFinite(value)))
      throw new InvalidModelError(
        `partialStart gives ${value} to column ${column}, of ${model.columns.cost.length}`,
      );
  }
  for (const key of ['timeLimit', 'relativeGap', 'absoluteGap'] as const) {
    const value = options[key] ?? 0;
    if (!(value >= 0)) throw new InvalidModelError(`${key} must be zero or more, not ${value}`);
  }
  for (const key of ['relativeGap', 'absoluteGap'] as const) {
    if (options[key] && !capabilities[key])
      throw new UnsupportedError(key, `${name} cannot stop at a given ${key}`);
  }
  if (options.start && !capabilities.warmStart)
    throw new UnsupportedError('warmStart', `${name} takes no start`);

  const { integer } = model.columns;
  if (!capabilities.mixedInteger && integer.includes(1) && integer.includes(0)) {
    const culprit = columnName(model.columns, integer.indexOf(0));
    const message = `${name} cannot mix integer and continuous variables, and "${culprit}" is continuous`;
    throw new UnsupportedError('mixedInteger', message);
  }
}

/** Callers may pass objects with keys of their own, so only a near miss of an option is refused. */
export function refuseNearMisses(options: object, known: readonly string[]): void {
  for (const key of Object.keys(options).filter((each) => !known.includes(each))) {
    const meant = known.find((each) => isNearMiss(key, each));
    if (meant) throw new InvalidModelError(`there is no option "${key}"; did you mean "${meant}"?`);
  }
}

/** The answer where no solver is needed. These are the cases on which solvers crash or disagree. */
export function answerDirectly(model: Model, options: SolveOptions): RawResult | undefined {
  const { columns, rows } = model;
  if (isCrossed(columns) || isCrossed(rows)) return { status: 'infeasible', rawStatus: 'crossed bounds' };
  if (columns.cost.length === 0) {
    return acceptValues(model, [])
      ? { status: 'optimal', values: [], duals: new Float64Array(rows.lower.length), rawStatus: 'no columns' }
      : { status: 'infeasible', rawStatus: 'no columns' };
  }
  const limit = options.signal?.aborted ? 'aborted' : options.timeLimit === 0 ? 'time' : undefined;
  return limit && { status: 'unknown', limit, rawStatus: 'not started' };
}

/** The options as a backend may rely on them: its start is feasible, and its progress is checked. */
export function optionsForBackend(model: Model, options: SolveOptions): SolveOptions {
  const { start, onProgress } = options;
  return {
    ...options,
    start: start && acceptValues(model, start),
    onProgress:
      onProgress &&
      ((progress) => {
        if (!progress.values) return onProgress(progress);
        const values = acceptValues(model, progress.values);
        if (values) onProgress({ bound: progress.bound, objective: objectiveOf(model, values), values });
      }),
  };
}

/** The same but for case, underscores, a plural, and one letter that is missing, added, changed or moved. */
function isNearMiss(given: string, known: string): boolean {
  const variants = (word: string): string[] => {
    const plain = word.toLowerCase().replace(/[_-]|s$/g, '');
    return [
      plain,
      ...(known.length > 6 ? Array.from(plain, (_, at) => plain.slice(0, at) + plain.slice(at + 1)) : []),
    ];
  };
  return variants(given).some((variant) => variants(known).includes(variant));
}

function isCrossed({ lower, upper }: Rows): boolean {
  for (let index = 0; index < lower.length; index++) if (lower[index] > upper[index]) return true;
  return false;
}
