import { lineChart } from '@rotaguard/report';
import { LIMITS, type ScenarioInput } from '@rotaguard/scenario';
import { parseHTML } from 'linkedom';
import { type Method, METHODS, type StageOne } from './cells/stage-one.js';
import type { Measured, Measurement } from './measure.js';
import { SOLVER_LABELS, type SolverName } from './solvers.js';
import { cellsOf, formatGap, formatSeconds, type SuiteOptions, type SuiteResult } from './suite.js';

export interface TimingCell {
  readonly solver: SolverName;
  readonly method: Method;
  readonly openDays: number;
  readonly measurement: Measurement<StageOne>;
}

export const ENUMERATIONS = ['enumerate', 'stream'] as const;
/** The methods that hand the solver a huge model could use up any cap, so they keep a short one. */
export const MOST_SECONDS_TO_LIST = 20;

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

/** Times some methods of stage 1 at some sizes, on each solver. */
export async function compare(
  { measure, seconds, solvers }: SuiteOptions,
  sizes: readonly number[],
  methods: readonly Method[],
  instance: (openDays: number) => ScenarioInput,
): Promise<SuiteResult> {
  const odd = sizes.find((openDays) => openDays % 5 !== 0 || (7 * openDays) / 5 > LIMITS.days);
  if (odd)
    throw new Error(`--sizes counts open days in whole weeks of 5, up to a year, so ${odd} will not do`);
  const capOf = (method: Method): number =>
    method === 'enumerate' ? Math.min(seconds, MOST_SECONDS_TO_LIST) : seconds;
  const cells: TimingCell[] = [];
  for (const solver of solvers) {
    for (const method of methods) {
      for (const openDays of sizes) {
        const label = `${SOLVER_LABELS[solver]}, ${METHODS[method]}, ${openDays} open days`;
        const job = { input: instance(openDays), method, solver };
        cells.push({
          solver,
          method,
          openDays,
          measurement: await measure(label, 'stageOne', job, { seconds: capOf(method) }),
        });
      }
    }
  }
  checkAgreement(cells);

  const timeOf = ({ measurement, method }: TimingCell): string =>
    measurement.failure ??
    (proved(measurement)
      ? formatSeconds(measurement)
      : measurement.isCapped
        ? `over ${capOf(method)} s`
        : 'no proof');
  const own = (solver: SolverName, method: Method): TimingCell[] =>
    cells.filter((cell) => cell.solver === solver && cell.method === method);
  const summary = [
    ['Solver', 'Open days', ...methods.map((method) => METHODS[method])],
    ...solvers.flatMap((solver) =>
      sizes.map((size, row) => [
        SOLVER_LABELS[solver],
        String(size),
        ...methods.map((method) => timeOf(own(solver, method)[row])),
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
      .map((cell) => [
        ...[SOLVER_LABELS[cell.solver], METHODS[cell.method], String(cell.openDays), timeOf(cell)],
        ...cellsOf(
          cell.measurement,
          7,
          ({ seconds: { repeats, first }, loadSeconds, megabytes, figures }) => [
            String(repeats),
            first.toFixed(3),
            loadSeconds.toFixed(2),
            megabytes.toFixed(0),
            String(figures.columns),
            figures.objective?.toFixed(8) ?? 'none',
            formatGap(figures.objective, figures.bound),
          ],
        ),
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
      mark: proved(measurement) ? undefined : '✕',
    })),
  }));
  const chart = lineChart(
    parseHTML('<html></html>'),
    { x: 'Open days (✕: over a cap)', y: 'Seconds to a proof', isLogarithmic: true },
    series,
  ).markup;
  const ratios = methods.includes('stream') ? [ratioTable(cells, sizes)] : [];
  return { tables: [...ratios, summary, details], cells, chart };
}

/** Column generation on the first solver, against whichever enumeration is fastest on any. */
function ratioTable(cells: readonly TimingCell[], sizes: readonly number[]): string[][] {
  const rows = sizes.flatMap((size) =>
    (['first', 'warm'] as const).map((solve) => {
      const timeOf = (cell?: TimingCell): number =>
        (cell && proved(cell.measurement)?.seconds[solve]) ?? Infinity;
      const own = cells.filter(({ openDays }) => openDays === size);
      const generation = timeOf(own.find(({ method }) => method === 'cg'));
      const [rival] = own.filter(({ method }) => method !== 'cg').sort((a, b) => timeOf(a) - timeOf(b) || 0);
      const figure = (value: number): string =>
        Number.isFinite(value)
          ? Number(value.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 5 })
          : '–';
      const isKnown = generation < Infinity && timeOf(rival) < Infinity;
      return [
        ...[String(size), solve, figure(generation), figure(timeOf(rival))],
        ...(isKnown
          ? [
              `${METHODS[rival.method]}, ${SOLVER_LABELS[rival.solver]}`,
              `${figure(timeOf(rival) / generation)}×`,
            ]
          : ['', '']),
      ];
    }),
  );
  const generator = `Column generation, ${SOLVER_LABELS[cells[0].solver]} (s)`;
  return [['Open days', 'Solve', generator, 'Fastest enumeration (s)', 'Which', 'Ratio'], ...rows];
}
