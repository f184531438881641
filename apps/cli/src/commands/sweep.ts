import { setMaxListeners } from 'node:events';
import { writeCsv } from '@rotaguard/files';
import {
  type Objective,
  objectiveOf,
  type Setting,
  SWEEP_PARAMETERS,
  type SweepAxis,
  type SweepPoint,
  sweepSettings,
} from '@rotaguard/planner';
import { MEASURES, type Sweep, sweepRows } from '@rotaguard/report/text';
import { nameFinder, range, ScenarioError, suggest } from '@rotaguard/scenario';
import { type Command, InvalidArgumentError } from 'commander';
import { loadReport } from '../drawing.js';
import { UsageError } from '../exit.js';
import { loadRoster, loadScenario } from '../inputs.js';
import {
  jsonOption,
  objectiveOption,
  outOption,
  scenarioCommand,
  seedOption,
  type SolveFlags,
  solverOption,
  threadsOption,
  timeLimitOption,
} from '../options.js';
import { type Formats, prepareOutputs } from '../outputs.js';
import { withPool } from '../pool.js';
import { print, printJson, toJson } from '../terminal.js';
import { table } from '../text/table.js';

interface Flags extends SolveFlags {
  readonly vary: readonly SweepAxis[];
  readonly baseline?: string;
  readonly objective?: Objective;
  readonly threads: number;
}

const MOST_VALUES = 100;

export function addSweep(program: Command): void {
  scenarioCommand(program, 'sweep', 'plan for each value of one or two parameters')
    .requiredOption(
      '--vary <name=values>',
      `one of ${SWEEP_PARAMETERS.join(', ')}, with a list (3,5,7) or from:to:step; once or twice`,
      addAxis,
    )
    .option('--baseline <roster>', 'also score this roster at each point')
    .addOption(objectiveOption('exnr'))
    .addOption(solverOption())
    .addOption(timeLimitOption('for each point'))
    .addOption(seedOption())
    .addOption(threadsOption())
    .addOption(outOption(['.json', '.csv', '.html', '.svg']))
    .addOption(jsonOption())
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
  const formats: Formats<Sweep> = {
    '.json': (sweep) => toJson({ version: 1, ...sweep }),
    '.csv': (sweep) => writeCsv(csvRows(sweep)),
    '.html': (sweep) =>
      loadReport().then(({ report, drawing }) =>
        report.sweepReport(drawing, `${scenario.title ?? 'Roster'}: sensitivity`, sweep),
      ),
    '.svg': (sweep) =>
      loadReport().then(
        ({ report, drawing }) =>
          report.sweepChart(drawing, sweep, MEASURES[objective === 'outbreak' ? 0 : 1]).markup,
      ),
  };
  const save = await prepareOutputs(formats, flags.out, [name, flags.staff, flags.baseline]);
  let settings: Setting[];
  try {
    objectiveOf(scenario, { objective });
    settings = sweepSettings(input, axes);
  } catch (error) {
    throw error instanceof ScenarioError
      ? new UsageError(`${name} cannot be swept so: ${error.message.split('\n')[0]}`)
      : error;
  }

  const points = await withPool(flags.threads, (pool) => {
    let done = 0;
    setMaxListeners(0, pool.signal);
    return Promise.all(
      settings.map(async (setting): Promise<SweepPoint> => {
        try {
          return await pool.run(
            'planPoint',
            { input, setting, baseline, objective, solver, seed, timeLimit },
            pool.signal,
          );
        } catch (error) {
          if (!pool.signal.aborted) throw error;
          return { setting, status: 'unknown', reason: 'the sweep was stopped' };
        } finally {
          pool.report(`${++done} of ${settings.length} points`);
        }
      }),
    );
  });
  if (flags.json) printJson({ version: 1, axes, points });
  else print(table(sweepRows({ axes, points }), `${'r'.repeat(axes.length)}lr`));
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
