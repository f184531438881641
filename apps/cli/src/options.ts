import { availableParallelism } from 'node:os';
import type { Objective } from '@rotaguard/planner';
import { Command, InvalidArgumentError, Option } from 'commander';
import type { ReadFlags } from './inputs.js';
import { codeAnswer } from './sheet/values.js';
import { SOLVER_NAMES, type SolverName } from './solvers.js';
import type { DateFlags } from './ward/dates.js';

/** The flags that several commands have. A command reads only those that it has added. */
export interface SharedFlags extends ReadFlags, DateFlags {
  readonly json?: boolean;
  readonly out?: readonly string[];
  readonly like?: string;
  readonly ownLayout?: boolean;
  readonly save?: boolean;
  readonly compare?: readonly string[];
  readonly solver: SolverName;
  readonly objective?: Objective;
  readonly timeLimit?: number;
  readonly seed: number;
  readonly threads: number;
  readonly allowGaps?: boolean;
  readonly testsEach?: number;
}

const SHARED = {
  staff: new Option('--staff <file>', "a staff list in CSV or Excel, in place of the scenario's"),
  encoding: new Option(
    '--encoding <name>',
    'the code page of text that is not Unicode, such as windows-1250',
  ).argParser(encoding),
  sheet: new Option('--sheet <name>', 'the tab that holds the roster'),
  layout: new Option(
    '--layout <file>',
    'how to read your own sheet: a file from "import --save-layout", or a ward file',
  ),
  code: new Option(
    '--code <code=meaning>',
    'what a code in your own sheet means, such as U=leave or D=07:00-19:00; may be repeated',
  ).argParser(codeAnswer),
  like: new Option(
    '--like <workbook>',
    "write each .xlsx or .xlsm as a copy of the ward's own workbook, with the roster in its layout",
  ),
  ownLayout: new Option(
    '--own-layout',
    'for a ward: the same as --like, with the workbook that it was imported from',
  ),
  from: new Option('--from <date>', 'for a ward: the first day (default: that of its period)'),
  until: new Option('--until <date>', 'for a ward: the last day (default: that of its period)'),
  today: new Option(
    '--today <date>',
    "for a ward: the first day that is not past (default: this computer's date)",
  ),
  save: new Option('--save', 'for a ward: keep the roster in it'),
  compare: new Option('--compare <roster>', 'set this roster beside it; may be repeated').argParser(collect),
  solver: new Option('--solver <name>', 'the solver').choices(SOLVER_NAMES).default('highs'),
  seed: new Option('--seed <n>', 'the same seed gives the same result')
    .argParser(wholeNumber(0, 2 ** 32 - 1))
    .default(1),
  threads: new Option('--threads <n>', 'without a time limit, the result is the same on any number')
    .argParser(wholeNumber(1, 256))
    .default(availableParallelism(), 'all cores'),
  allowGaps: new Option(
    '--allow-gaps',
    'if the cover cannot be met, leave the fewest places unfilled',
  ).default(false),
  testsEach: new Option(
    '--tests-each <k>',
    'give each person this many tests, timed to their shifts',
  ).argParser(wholeNumber(0, 366)),
};

/** A command, with the options that several of them have. */
export class Program extends Command {
  override createCommand(name?: string): Program {
    return new Program(name);
  }

  /** Adds a command whose first argument is a scenario. */
  scenarioCommand(name: string, description: string): Program {
    return this.command(name)
      .description(description)
      .argument('<scenario>', "a YAML, JSON or Excel file, or an instance in Curtois and Qu's format")
      .shared('staff', 'encoding', 'sheet', 'layout', 'code');
  }

  /** Adds a command whose first argument is a scenario or a ward. */
  subjectCommand(name: string, description: string): Program {
    return this.command(name)
      .description(description)
      .argument(
        '<scenario>',
        "a .ward.json file; or a scenario in YAML, JSON, Excel or Curtois and Qu's format",
      )
      .shared('staff', 'encoding', 'sheet', 'layout', 'code', 'today');
  }

  shared(...names: readonly (keyof typeof SHARED)[]): this {
    for (const name of names) this.addOption(SHARED[name]);
    return this;
  }

  choice(flags: string, description: string, choices: readonly string[], usual?: string): this {
    return this.addOption(new Option(flags, description).choices(choices).default(usual));
  }

  objective(usual: string): this {
    return this.choice('--objective <name>', `what to minimise; by default, ${usual}`, ['exnr', 'outbreak']);
  }

  out(extensions: readonly string[], { isNeeded = false } = {}): this {
    const description = `also write a ${extensions.join(', ')} file; may be repeated`;
    return this[isNeeded ? 'requiredOption' : 'option']('--out <file>', description, collect);
  }

  timeLimit(scope = 'for reading and planning, but not for comparing or writing'): this {
    return this.option('--time-limit <seconds>', `${scope}; the best so far is the answer`, (text) => {
      if (Number(text) > 0 && Number(text) <= 2e6) return Number(text);
      throw new InvalidArgumentError('It must be a number of seconds above 0.');
    });
  }
}

function encoding(text: string): string {
  const label = text
    .replace(/^cp-?932$/i, 'shift_jis')
    .replace(/^cp-?949$/i, 'euc-kr')
    .replace(/^(cp|win)-?(?=\d)/i, 'windows-');
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new InvalidArgumentError(
      'It must name an encoding, such as windows-1250, iso-8859-2 or shift_jis.',
    );
  }
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (text.trim() !== '' && Number.isInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

export function share(text: string): number {
  const value = text.endsWith('%') ? Number(text.slice(0, -1)) / 100 : Number(text);
  if (/\d/.test(text) && value >= 0 && value <= 1) return value;
  throw new InvalidArgumentError('It must be a share from 0 to 1, or a percentage such as 5%.');
}

export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}
