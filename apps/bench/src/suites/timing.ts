import { lineChart } from '@rotaguard/report';
import { LIMITS, type ScenarioInput } from '@rotaguard/scenario';
import { parseHTML } from 'linkedom';
import { type Method, METHODS, type StageOne } from '../cells/stage-one.js';
import { clinic, clinicWithHalfDays, INSTANCES } from '../instances.js';
import type { Measured, Measurement } from '../measure.js';
import { SOLVER_LABELS, type SolverName } from '../solvers.js';
import {
  cellsOf,
  formatGap,
  formatSeconds,
  type Suite,
  type SuiteOptions,
  type SuiteResult,
} from '../suite.js';

export interface TimingCell {
  readonly solver: SolverName;
  readonly method: Method;
  readonly openDays: number;
  readonly measurement: Measurement<StageOne>;
}

export const timing: Suite = {
  title: 'Stage 1: four methods on three solvers',
  method:
    'Seconds to prove the optimum of the clinic, with 3 to 4 days of work a week, as mean ± deviation over repeats, of which the first also compiles the JavaScript. Building the model counts; loading the solver and reading the scenario do not. “Not run” follows a failure at a smaller size.',
  seconds: 20,
  repeats: 10,
  run: (options) =>
    compare(options, options.sizes ?? INSTANCES.openDays, ['cg', 'enumerate', 'original', 'compact'], clinic),
};

export const shifts: Suite = {
  title: 'Stage 1 with θ = 3',
  method: 'The same clinic, where a day can also be a morning or an afternoon at half the worth.',
  seconds: 20,
  repeats: 10,
  run: (options) =>
    compare(
      options,
      options.sizes ?? INSTANCES.halfDays.openDays,
      ['cg', 'enumerate'],
      clinicWithHalfDays,
      options.solvers.slice(0, 1),
    ),
};

function proved(measurement: Measurement<StageOne>): Measured<StageOne> | undefined {
  return measurement.failure === undefined &&
    measurement.figures.status === 'optimal' &&
    !measurement.isCapped
    ? measurement
    : undefined;
}

/** Throws unless all proofs agree, and no unfinished solve contradicts them. */
export function checkAgreement(cells: readonly TimingCell[]): void {
  for (const first of cells) {
    const optimum = proved(first.measurement)?.figures.objective;
    for (const { solver, method, openDays, measurement } of optimum === undefined ? [] : cells) {
      if (openDays !== first.openDays || measurement.failure !== undefined || optimum === undefined) continue;
      const { objective = Infinity, bound, status } = measurement.figures;
      if (
        Math.max(optimum - objective, bound - optimum, status === 'optimal' ? objective - optimum : 0) <=
        1.01e-6 * optimum
      )
        continue;
      throw new Error(
        `at ${openDays} open days, ${method} on ${solver} gives ${objective} with the bound ${bound}, but ${first.method} on ${first.solver} proves ${optimum}`,
      );
    }
  }
}

async function compare(
  { measure, seconds, ...options }: SuiteOptions,
  sizes: readonly number[],
  methods: readonly Method[],
  instance: (openDays: number) => ScenarioInput,
  solvers = options.solvers,
): Promise<SuiteResult> {
  const odd = sizes.find((openDays) => openDays % 5 !== 0 || (7 * openDays) / 5 > LIMITS.days);
  if (odd)
    throw new Error(`--sizes counts open days in whole weeks of 5, up to a year, so ${odd} will not do`);
  const cells: TimingCell[] = [];
  for (const solver of solvers) {
    for (const method of methods) {
      let hasFailed = false;
      for (const openDays of sizes) {
        // On the first solver, the methods that list patterns go on to the size at which they are refused.
        const isSkipped: boolean = hasFailed && (method === 'compact' || solver !== solvers[0]);
        const measurement: Measurement<StageOne> = isSkipped
          ? { failure: 'not run' }
          : await measure(`${SOLVER_LABELS[solver]}, ${METHODS[method]}, ${openDays} open days`, 'stageOne', {
              input: instance(openDays),
              method,
              solver,
            });
        hasFailed ||= method !== 'cg' && !proved(measurement);
        cells.push({ solver, method, openDays, measurement });
      }
    }
  }
  checkAgreement(cells);

  const timeOf = (measurement: Measurement<StageOne>): string =>
    measurement.failure ??
    (proved(measurement)
      ? formatSeconds(measurement)
      : measurement.isCapped
        ? `over ${seconds} s`
        : 'no proof');
  const own = (solver: SolverName, method: Method): TimingCell[] =>
    cells.filter((cell) => cell.solver === solver && cell.method === method);
  const summary = [
    ['Solver', 'Open days', ...methods.map((method) => METHODS[method])],
    ...solvers.flatMap((solver) =>
      sizes.map((size, row) => [
        SOLVER_LABELS[solver],
        String(size),
        ...methods.map((method) => timeOf(own(solver, method)[row].measurement)),
      ]),
    ),
  ];
  const details = [
    [
      'Solver',
      'Method',
      'Open days',
      'Seconds',
      'Repeats',
      'First (s)',
      'Load (s)',
      'Peak MB',
      'Columns',
      'Objective',
      'Gap',
    ],
    ...cells
      .filter(({ measurement }) => measurement.failure === undefined)
      .map(({ solver, method, openDays, measurement }) => [
        ...[SOLVER_LABELS[solver], METHODS[method], String(openDays), timeOf(measurement)],
        ...cellsOf(measurement, 7, ({ seconds: { repeats, first }, loadSeconds, megabytes, figures }) => [
          String(repeats),
          first.toFixed(3),
          loadSeconds.toFixed(2),
          megabytes.toFixed(0),
          String(figures.columns),
          figures.objective?.toFixed(8) ?? 'none',
          formatGap(figures.objective, figures.bound),
        ]),
      ]),
  ];
  const series = [
    ...methods.map((method) => ({ solver: solvers[0], method })),
    ...solvers.slice(1).map((solver) => ({ solver, method: methods[0] })),
  ].map(({ solver, method }) => ({
    name: `${METHODS[method]}, ${SOLVER_LABELS[solver]}`,
    points: own(solver, method).map(({ openDays, measurement }) => ({
      x: openDays,
      y: proved(measurement)?.seconds.mean,
      mark: proved(measurement) || measurement.failure === 'not run' ? undefined : '✕',
    })),
  }));
  const chart = lineChart(
    parseHTML('<html></html>'),
    { x: 'Open days (✕: over a cap)', y: 'Seconds to a proof', isLogarithmic: true },
    series,
  ).markup;
  return { tables: [summary, details], cells, chart };
}
