import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { fromRoot } from './instances.js';
import { type Caps, measure } from './measure.js';
import { SOLVER_LABELS, type SolverName } from './solvers.js';
import { formatSeconds, PATH_FLAGS, type PathFlag, type Suite, type SuiteOptions } from './suite.js';
import * as SUITES from './suites/index.js';
import { markdownTable } from './table.js';

interface Flags extends Partial<Record<PathFlag, string>> {
  readonly suites: readonly (keyof typeof SUITES)[];
  readonly full?: boolean;
  readonly solvers?: readonly SolverName[];
  readonly sizes?: readonly number[];
  readonly repeats?: number;
  readonly seconds?: number;
  readonly megabytes: number;
  readonly out?: string;
}

function positive(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be a number above 0.');
}

function whole(text: string): number {
  if (Number.isSafeInteger(Number(text)) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be a whole number above 0.');
}

const listOf =
  (choices: object) =>
  (text: string): string[] => {
    if (text.split(',').every((name) => Object.hasOwn(choices, name))) return text.split(',');
    throw new InvalidArgumentError(`The choices are ${Object.keys(choices).join(', ')}.`);
  };

const program = new Command('npx turbo bench --')
  .option('--suites <list>', `some of ${Object.keys(SUITES).join(',')}`, listOf(SUITES), ['quick'])
  .option('--full', 'every suite but quick; nrp and inrc2 only with --data')
  .option('--solvers <list>', 'a suite that needs one solver takes the first', listOf(SOLVER_LABELS))
  .option('--sizes <list>', "open days, staff or instance numbers, by the suite's own unit", (text) =>
    text.split(',').map(whole),
  )
  .option('--repeats <n>', "of each cell (default: the suite's own)", whole)
  .option('--seconds <n>', "the cap on a cell's time (default: the suite's own)", positive)
  .option('--megabytes <n>', "the cap on a cell's memory", whole, 4096)
  .option(
    '--data <folder>',
    "has Curtois and Qu's instances in nrp/, INRC-II's in inrc2/, and a real ward in wards/",
  )
  .option(
    '--baseline <script>',
    'a rival for nrp, run as "node SCRIPT INSTANCE SECONDS", that prints its penalty',
  )
  .option('--out <folder>', 'also write the results there')
  .addOption(new Option('--save', 'replace the committed results').implies({ out: 'benchmarks/results' }));
const flags = program.parse().opts<Flags>();

const givenPaths = (Object.keys(PATH_FLAGS) as PathFlag[]).filter((flag) => flags[flag]);
const machine = `${cpus()[0].model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB, ${process.platform}, Node ${process.versions.node}`;

function save(name: string, content: string): void {
  if (!flags.out) return;
  const path = join(fromRoot(flags.out), name);
  mkdirSync(fromRoot(flags.out), { recursive: true });
  writeFileSync(`${path}.part`, content);
  renameSync(`${path}.part`, path);
}

/** The flags that repeat this run of one suite. */
function flagsFor(suite: string): string {
  const given = (['solvers', 'sizes', 'repeats', 'seconds', 'megabytes'] as const)
    .filter((flag) => program.getOptionValueSource(flag) === 'cli')
    .map((flag) => `--${flag} ${String(flags[flag])}`);
  const paths = givenPaths.map((flag) => `--${flag} ${PATH_FLAGS[flag]}`);
  return [`--suites ${suite}`, ...given, ...paths].join(' ');
}

function optionsWith(suite: Suite, caps: Caps): SuiteOptions {
  return {
    solvers: flags.solvers ?? suite.solvers ?? (Object.keys(SOLVER_LABELS) as SolverName[]),
    sizes: flags.sizes,
    seconds: caps.seconds,
    repeats: caps.repeats,
    paths: Object.fromEntries(givenPaths.map((flag) => [flag, fromRoot(flags[flag] ?? '')])),
    async measure(label, name, input, own) {
      const measurement = await measure(name, input, { ...caps, ...own });
      console.log(`  ${label}: ${measurement.failure ?? `${formatSeconds(measurement)} s`}`);
      return measurement;
    },
  };
}

const canRun = (name: keyof typeof SUITES): boolean =>
  [undefined, ...givenPaths].includes(SUITES[name].needs);
const stranded = flags.suites.find((name) => !canRun(name));
if (stranded) program.error(`The ${stranded} suite needs --${SUITES[stranded].needs ?? ''}.`);

const everySuite = (Object.keys(SUITES) as Flags['suites']).filter(
  (name) => name !== 'quick' && canRun(name),
);
for (const name of flags.full ? everySuite : flags.suites) {
  const suite = SUITES[name];
  const caps = {
    seconds: flags.seconds ?? suite.seconds,
    megabytes: flags.megabytes,
    repeats: flags.repeats ?? suite.repeats ?? 1,
  };
  const capsText =
    caps.seconds < Infinity ? ` Caps: ${caps.seconds} s and ${caps.megabytes} MB for each cell.` : '';
  console.log(`Running ${name}.${capsText}`);
  const { tables, cells, chart } = await suite
    .run(optionsWith(suite, caps))
    .catch((error: unknown) => program.error(`${name}: ${(error as Error).message}`));
  const setting = `\`npx turbo bench -- ${flagsFor(name)}\` on ${machine}.${capsText}`;
  const text = [`# ${suite.title}`, suite.method, setting, ...tables.map(markdownTable)].join('\n\n');
  console.log(`\n${text}\n`);
  save(`${name}.md`, `${text}\n${chart ? `\n![${suite.title}](${name}.svg)\n` : ''}`);
  save(`${name}.json`, `${JSON.stringify({ suite: name, machine, caps, cells }, undefined, 1)}\n`);
  if (chart) save(`${name}.svg`, `${chart}\n`);
}
