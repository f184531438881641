import { type WhatHelps, whatHelps } from '@rotaguard/planner/internal';
import { helpRows, helpVerdict, loadHelpReport } from '@rotaguard/report/internal';
import { type Command, InvalidArgumentError } from 'commander';
import { loadReport } from '../drawing.js';
import { courseOf, loadRoster, loadScenario } from '../inputs.js';
import {
  jsonOption,
  outOption,
  scenarioCommand,
  type ScenarioFlags,
  seedOption,
  threadsOption,
  wholeNumber,
} from '../options.js';
import { type Formats, prepareOutputs } from '../outputs.js';
import { withPool } from '../pool.js';
import { print, printJson, toJson } from '../terminal.js';
import { table } from '../text/table.js';

interface Flags extends ScenarioFlags {
  readonly testsEach?: number;
  readonly masks: number;
  readonly isolation?: number;
  readonly runs: number;
  readonly seed: number;
  readonly threads: number;
}

export function addWhatHelps(program: Command): void {
  scenarioCommand(program, 'what-helps', 'compare a planned roster, tests, masks and shorter isolation')
    .argument('<current>', 'the roster that is worked now')
    .argument('[planned]', 'a roster that could take its place')
    .option('--tests-each <k>', 'the tests for each person (default: one a week)', wholeNumber(1, 366))
    .option(
      '--masks <cut>',
      'the share of the contact risk that masks take away, such as 0.5 or 50%',
      share,
      0.5,
    )
    .option('--isolation <days>', 'the shorter isolation (default: two days less)', wholeNumber(0, 60))
    .option('--runs <n>', 'how many outbreaks for each figure', wholeNumber(2, 1e10), 50_000)
    .addOption(seedOption())
    .addOption(threadsOption())
    .addOption(outOption(['.json', '.html']))
    .addOption(jsonOption())
    .action(run);
}

function share(text: string): number {
  const value = Number(text.replace(/%$/, '')) / (text.endsWith('%') ? 100 : 1);
  if (text.trim() === '' || !(value >= 0 && value <= 1))
    throw new InvalidArgumentError('It must be from 0 to 1, or from 0% to 100%.');
  return value;
}

async function run(
  name: string,
  currentName: string,
  plannedName: string | undefined,
  { runs, seed, threads, ...flags }: Flags,
): Promise<void> {
  const file = await loadScenario(name, flags);
  const { scenario } = file;
  const course = courseOf(file, 'what-helps');
  const current = await loadRoster(currentName, scenario, flags);
  const planned = plannedName === undefined ? undefined : await loadRoster(plannedName, scenario, flags);
  const formats: Formats<WhatHelps> = {
    '.json': (result) => toJson({ version: 1, ...result }),
    '.html': async (result) =>
      (await loadHelpReport()).helpReport(
        (await loadReport()).drawing,
        `${scenario.title ?? 'Roster'}: what helps most`,
        result,
      ),
  };
  const save = await prepareOutputs(formats, flags.out, [name, flags.staff, currentName, plannedName]);
  const { days } = scenario.calendar;
  const result = await withPool(threads, (pool) =>
    whatHelps(scenario, course, current, planned, {
      testsEach: Math.min(days, flags.testsEach ?? Math.ceil(days / 7)),
      maskCut: flags.masks,
      isolationDays: flags.isolation ?? Math.max(0, course.isolationDays - 2),
      runs,
      seed,
      signal: pool.signal,
      pool: { width: threads, run: (chunk) => pool.run('runChunk', chunk) },
    }),
  );
  if (flags.json) printJson({ version: 1, ...result });
  else print(...Object.values(helpRows(result)).map((rows) => table(rows)), helpVerdict(result));
  await save(result);
}
