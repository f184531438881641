import { lineChart } from '@rotaguard/report';
import { LIMITS, type ScenarioInput } from '@rotaguard/scenario';
import { parseHTML } from 'linkedom';
import { type Method, METHODS, type StageOne } from './cells/stage-one.js';
import type { Measured, Measurement } from './measure.js';
import { SOLVER_LABELS, type SolverName } from './solvers.js';
import { formatGap, formatSeconds, type SuiteOptions, type SuiteResult } from './suite.js';
import { measuredTable, type Table, tableOf } from './table.js';

interface TimingCell {
  readonly solver: SolverName;
  readonly method: Method;
  readonly openDays: number;
  readonly measurement: Measurement<StageOne>;
}

export const ENUMERATIONS = ['enumerate', 'stream'] as const;
/** The methods that hand the solver a huge model could use up any cap, so they keep a short one. */
export const MOST_SECONDS_TO_LIST = 20;

function proved(measurement: Measurement<StageOne>): Measured<StageOne> | undefined {
  if (measurement.failure !== undefined || measurement.isCapped) return undefined;
  return measurement.figures.status === 'optimal' ? measurement : undefined;
}

/** Throws unless all proofs agree, and no unfinished solve contradicts them. */
export function checkAgreement(cells: readonly TimingCell[]): void {
  for (const first of cells) {
    const optimum = proved(first.measurement)?.figures.objective;
    if (optimum === undefined) continue;
    for (const { solver, method, openDays, measurement } of cells) {
      if (openDays !== first.openDays || measurement.failure !== undefined) continue;
      const { objective = Infinity, bound, status } = measurement.figures;
      const excess = status === 'optimal' ? objective - optimum : 0;
      if (Math.max(optimum - objective, bound - optimum, excess) <= 1.01e-6 * optimum) continue;
      throw new Error(
        `at ${openDays} open days, ${method} on ${solver} gives ${objective} with the bound ${bound}, but ${first.method} on ${first.solver} proves ${optimum}`,
      );
    }
  }
}

/** Times some methods of stage 1 at some sizes, on each solver. */
export async function compare(
  { measure, seconds, solvers, sizes: given }: SuiteOptions,
  usualSizes: readonly number[],
  methods: readonly Method[],
  instance: (openDays: number) => ScenarioInput,
): Promise<SuiteResult> {
  const sizes = given ?? usualSizes;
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
        const measurement = await measure(label, 'stageOne', job, { seconds: capOf(method) });
        cells.push({ solver, method, openDays, measurement });
      }
    }
  }
  checkAgreement(cells);

  function timeOf({ measurement, method }: TimingCell): string {
    if (measurement.failure !== undefined) return measurement.failure;
    if (measurement.isCapped) return `over ${capOf(method)} s`;
    return proved(measurement) ? formatSeconds(measurement) : 'no proof';
  }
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
  const measured = cells.filter(({ measurement }) => measurement.failure === undefined);
  const details = measuredTable(measured, {
    Solver: ({ solver }) => SOLVER_LABELS[solver],
    Method: ({ method }) => METHODS[method],
    'Open days': 'openDays',
    Seconds: timeOf,
    Repeats: ({ seconds }) => seconds.repeats,
    'First (s)': ({ seconds }) => seconds.first.toFixed(3),
    'Load (s)': ({ loadSeconds }) => loadSeconds.toFixed(2),
    'Peak MB': ({ megabytes }) => megabytes.toFixed(0),
    Columns: ({ figures }) => figures.columns,
    Objective: ({ figures }) => figures.objective?.toFixed(8) ?? 'none',
    Gap: ({ figures }) => formatGap(figures.objective, figures.bound),
  });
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
  const axes = { x: 'Open days (✕: over a cap)', y: 'Seconds to a proof', isLogarithmic: true };
  const chart = lineChart(parseHTML('<html></html>'), axes, series).markup;
  const ratios = methods.includes('stream') ? [ratioTable(cells, sizes)] : [];
  return { tables: [...ratios, summary, details], cells, chart };
}

/** Column generation on the first solver, against whichever enumeration is fastest on any. */
function ratioTable(cells: readonly TimingCell[], sizes: readonly number[]): Table {
  const rows = sizes.flatMap((size) =>
    (['first', 'warm'] as const).map((solve) => {
      const timeOf = (cell?: TimingCell): number =>
        (cell && proved(cell.measurement)?.seconds[solve]) ?? Infinity;
      const own = cells.filter(({ openDays }) => openDays === size);
      const generation = timeOf(own.find(({ method }) => method === 'cg'));
      const [rival] = own.filter(({ method }) => method !== 'cg').sort((a, b) => timeOf(a) - timeOf(b) || 0);
      const isKnown = generation < Infinity && timeOf(rival) < Infinity;
      return { size, solve, generation, enumeration: timeOf(rival), rival: isKnown ? rival : undefined };
    }),
  );
  const figure = (value: number): string =>
    Number.isFinite(value)
      ? Number(value.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 5 })
      : '–';
  return tableOf(rows, {
    'Open days': 'size',
    Solve: 'solve',
    [`Column generation, ${SOLVER_LABELS[cells[0].solver]} (s)`]: ({ generation }) => figure(generation),
    'Fastest enumeration (s)': ({ enumeration }) => figure(enumeration),
    Which: ({ rival }) => (rival ? `${METHODS[rival.method]}, ${SOLVER_LABELS[rival.solver]}` : ''),
    Ratio: ({ rival, generation, enumeration }) => (rival ? `${figure(enumeration / generation)}×` : ''),
  });
}
