import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command, InvalidArgumentError } from 'commander';
import { ROOT } from './instances.js';
import { type Caps, measure } from './measure.js';
import { SOLVER_LABELS, type SolverName } from './solvers.js';
import { formatSeconds, markdownTable, type SuiteOptions } from './suite.js';
import { outbreak } from './suites/outbreak.js';
import { gaps, growth, nrp } from './suites/sizes.js';
import { overhead, simulation } from './suites/speed.js';
import { teams } from './suites/teams.js';
import { shifts, timing } from './suites/timing.js';

const SUITES = { timing, gaps, shifts, teams, growth, overhead, simulation, outbreak, nrp };

interface Flags {
  readonly suites: readonly (keyof typeof SUITES)[];
  readonly full?: boolean;
  readonly solvers: readonly SolverName[];
  readonly sizes?: readonly number[];
  readonly repeats?: number;
  readonly seconds?: number;
  readonly megabytes: number;
  readonly data?: string;
  readonly out: string;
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
  .option('--suites <list>', `some of ${Object.keys(SUITES).join(',')}`, listOf(SUITES), ['timing'])
  .option('--full', 'every suite; nrp only with --data')
  .option(
    '--solvers <list>',
    'a suite that needs one solver takes the first',
    listOf(SOLVER_LABELS),
    Object.keys(SOLVER_LABELS),
  )
  .option('--sizes <list>', "open days, staff or instance numbers, by the suite's own unit", (text) =>
    text.split(',').map(whole),
  )
  .option('--repeats <n>', "of each cell (default: the suite's own)", whole)
  .option('--seconds <n>', "the cap on a cell's time (default: the suite's own)", positive)
  .option('--megabytes <n>', "the cap on a cell's memory", whole, 4096)
  .option('--data <folder>', "has Curtois and Qu's instances in nrp/")
  .option('--out <folder>', 'for the results', 'benchmarks/results');
const flags = program.parse().opts<Flags>();

const fromRoot = (path: string): string => resolve(fileURLToPath(ROOT), path);
const machine = `${cpus()[0].model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB, ${process.platform}, Node ${process.versions.node}`;

function save(name: string, content: string): void {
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
  return [`--suites ${suite}`, ...given, ...(suite === 'nrp' ? ['--data FOLDER'] : [])].join(' ');
}

function optionsWith(caps: Caps): SuiteOptions {
  return {
    solvers: flags.solvers,
    sizes: flags.sizes,
    seconds: caps.seconds,
    data: flags.data && fromRoot(flags.data),
    async measure(label, name, input) {
      const measurement = await measure(name, input, caps);
      console.log(`  ${label}: ${measurement.failure ?? `${formatSeconds(measurement)} s`}`);
      return measurement;
    },
  };
}

const everySuite = (Object.keys(SUITES) as Flags['suites']).filter((name) => name !== 'nrp' || flags.data);
for (const name of flags.full ? everySuite : flags.suites) {
  const suite = SUITES[name];
  const caps = {
    seconds: flags.seconds ?? suite.seconds,
    megabytes: flags.megabytes,
    repeats: flags.repeats ?? suite.repeats ?? 1,
  };
  console.log(`Running ${name}, with at most ${caps.seconds} s for each cell...`);
  const { tables, cells, chart } = await suite
    .run(optionsWith(caps))
    .catch((error: unknown) => program.error(`${name}: ${(error as Error).message}`));
  const setting = `\`npx turbo bench -- ${flagsFor(name)}\` on ${machine}. Caps: ${caps.seconds} s and ${caps.megabytes} MB for each cell.`;
  const page = [`# ${suite.title}`, suite.method, setting, ...tables.map(markdownTable)].join('\n\n');
  console.log(`\n${page}\n`);
  save(`${name}.md`, `${page}\n${chart ? `\n![${suite.title}](${name}.svg)\n` : ''}`);
  save(`${name}.json`, `${JSON.stringify({ suite: name, machine, caps, cells }, undefined, 1)}\n`);
  if (chart) save(`${name}.svg`, `${chart}\n`);
}
