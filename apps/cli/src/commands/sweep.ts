import { setMaxListeners } from 'node:events';
import { writeCsv } from '@rotaguard/files';
import {
  objectiveOf,
  type Setting,
  SWEEP_PARAMETERS,
  type SweepAxis,
  type SweepPoint,
  sweepSettings,
} from '@rotaguard/planner';
import { MEASURES, type Sweep, sweepRows } from '@rotaguard/report/text';
import { nameFinder, range, ScenarioError, suggest } from '@rotaguard/scenario';
import { hasDisease } from '@rotaguard/scenario/internal';
import { InvalidArgumentError } from 'commander';
import { COMMAND_WORDS } from '../catalogue.js';
import { drawn } from '../drawing.js';
import { misuse } from '../exit.js';
import { expectDisease, loadRoster, loadScenario } from '../inputs.js';
import type { Program, SharedFlags } from '../options.js';
import { type Formats, prepareOutputs, resultJson } from '../outputs.js';
import { withPool } from '../pool.js';
import { answer } from '../terminal.js';
import { table } from '../text/table.js';

interface Flags extends SharedFlags {
  readonly vary: readonly SweepAxis[];
  readonly baseline?: string;
}

const MOST_VALUES = 100;

export function addSweep(program: Program): void {
  program
    .scenarioCommand('sweep', 'plan for each value of one or two parameters')
    .requiredOption(
      '--vary <name=values>',
      `one of ${SWEEP_PARAMETERS.join(', ')}, with a list (3,5,7) or from:to:step; once or twice`,
      addAxis,
    )
    .option('--baseline <roster>', 'also score this roster at each point')
    .objective('exnr')
    .shared('solver')
    .timeLimit('for each point')
    .shared('seed', 'threads')
    .out(['.json', '.csv', '.html', '.svg'])

    .action(run);
}

function addAxis(text: string, earlier: readonly SweepAxis[] = []): SweepAxis[] {
  const [name, list = ''] = text.split('=');
  const place = nameFinder(SWEEP_PARAMETERS)(name.replace(/[-_]/g, ''));
  if (place === undefined)
    throw new InvalidArgumentError(`There is no parameter "${name}"; ${suggest(name, SWEEP_PARAMETERS)}`);
  const parameter = SWEEP_PARAMETERS[place];
  if (earlier.length === 2 || earlier.some((axis) => axis.parameter === parameter))
    throw new InvalidArgumentError('Vary one parameter, or two different ones.');

  const numbers = list.split(/[,:]/).map((word) => (word.trim() === '' ? NaN : Number(word)));
  const [from, to, step = 1] = numbers;
  const count = list.includes(':') ? Math.floor((to - from) / step + 1e-9) + 1 : numbers.length;
  if (!numbers.every(Number.isFinite) || !(count >= 1 && count <= MOST_VALUES) || /:.*,|,.*:/.test(list)) {
    throw new InvalidArgumentError(
      `Give 1 to ${MOST_VALUES} numbers, as in ${parameter}=3,5,7 or ${parameter}=3:7:2.`,
    );
  }
  const values = list.includes(':')
    ? range(count).map((index) => Number((from + index * step).toPrecision(12)))
    : numbers;
  return [...earlier, { parameter, values: [...new Set(values)].sort((a, b) => a - b) }];
}

async function run(
  name: string,
  { vary: axes, objective = 'exnr', solver, seed, timeLimit, ...flags }: Flags,
): Promise<void> {
  const { scenario, input } = await loadScenario(name, flags);
  const baseline =
    flags.baseline === undefined ? undefined : await loadRoster(flags.baseline, scenario, flags);
  const variesRisk = axes.some(({ parameter }) =>
    ['workRisk', 'restRisk', 'incubationDays'].includes(parameter),
  );
  if (variesRisk) expectDisease(name, scenario);
  const score = variesRisk || hasDisease(scenario) ? objective : 'penalty';
  const charted = MEASURES.find((measure) => measure.of({ [score]: { value: 0 } }));
  const formats: Formats<Sweep> = {
    '.json': resultJson,
    '.csv': (sweep) => writeCsv(csvRows(sweep)),
    '.html': drawn((report, drawing, sweep) =>
      report.sweepReport(drawing, `${scenario.title ?? 'Roster'}: sensitivity`, sweep),
    ),
    '.svg': drawn(
      (report, drawing, sweep) => report.sweepChart(drawing, sweep, charted ?? MEASURES[0]).markup,
    ),
  };
  const save = await prepareOutputs(formats, flags.out, [name, flags.staff, flags.baseline]);
  let settings: Setting[];
  try {
    objectiveOf(scenario, { objective });
    settings = sweepSettings(input, axes);
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error;
    misuse('usage.sweep', { file: name, fault: error.problems[0] });
  }

  const points = await withPool(flags.threads, (pool) => {
    let done = 0;
    setMaxListeners(0, pool.signal);
    return Promise.all(
      settings.map(async (setting): Promise<SweepPoint> => {
        try {
          const task = { input, setting, baseline, objective, solver, seed, timeLimit };
          return await pool.run('planPoint', task, pool.signal);
        } catch (error) {
          if (!pool.signal.aborted) throw error;
          const { message: reason, code } = COMMAND_WORDS.notice('sweep.stopped');
          return { setting, status: 'unknown', reason, code };
        } finally {
          pool.report(`${++done} of ${settings.length} points`);
        }
      }),
    );
  });
  answer(flags, { axes, points }, () => [table(sweepRows({ axes, points }), `${'r'.repeat(axes.length)}lr`)]);
  await save({ axes, points });
}

function csvRows({ axes, points }: Sweep): (string | number)[][] {
  const keys = ['exnr', 'newInteractions', 'outbreak', 'penalty'] as const;
  return [
    [...axes.map(({ parameter }) => parameter), 'status', ...keys, ...keys.map((key) => `baseline.${key}`)],
    ...points.map((point) => [
      ...axes.map(({ parameter }) => point.setting[parameter] ?? ''),
      point.status,
      ...[point, point.baseline].flatMap((scores) => keys.map((key) => scores?.[key]?.value ?? '')),
    ]),
  ];
}
