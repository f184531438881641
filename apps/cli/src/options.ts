import { availableParallelism } from 'node:os';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { ReadFlags } from './inputs.js';
import { SOLVER_NAMES, type SolverName } from './solvers.js';

export interface ScenarioFlags extends ReadFlags {
  readonly like?: string;
  readonly out?: readonly string[];
  readonly json?: boolean;
}

export interface SolveFlags extends ScenarioFlags {
  readonly solver: SolverName;
  readonly timeLimit?: number;
  readonly seed: number;
}

/** A command whose first argument is a scenario. */
export function scenarioCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<scenario>', "a YAML, JSON or Excel file, or an instance in Curtois and Qu's format")
    .option('--staff <file>', "a staff list in CSV or Excel, in place of the scenario's")
    .addOption(encodingOption())
    .addOption(sheetOption());
}

export const encodingOption = (): Option =>
  new Option(
    '--encoding <name>',
    'the code page of text that is not Unicode, such as windows-1250',
  ).argParser((text) => {
    try {
      return new TextDecoder(
        text
          .replace(/^cp-?932$/i, 'shift_jis')
          .replace(/^cp-?949$/i, 'euc-kr')
          .replace(/^(cp|win)-?(?=\d)/i, 'windows-'),
      ).encoding;
    } catch {
      throw new InvalidArgumentError(
        'It must name an encoding, such as windows-1250, iso-8859-2 or shift_jis.',
      );
    }
  });

export const sheetOption = (): Option => new Option('--sheet <name>', 'the tab that holds the roster');

export const likeOption = (): Option =>
  new Option(
    '--like <workbook>',
    "write each .xlsx as a copy of the ward's own workbook, with the roster in its layout",
  );

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (text.trim() !== '' && Number.isInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export const solverOption = (): Option =>
  new Option('--solver <name>', 'the solver').choices(SOLVER_NAMES).default('highs');

export const seedOption = (): Option =>
  new Option('--seed <n>', 'the same seed gives the same result')
    .argParser(wholeNumber(0, 2 ** 32 - 1))
    .default(1);

export const allowGapsOption = (): Option =>
  new Option('--allow-gaps', 'if the cover cannot be met, leave the fewest places unfilled').default(false);

export const threadsOption = (): Option =>
  new Option('--threads <n>', 'without a time limit, the result is the same on any number')
    .argParser(wholeNumber(1, 256))
    .default(availableParallelism(), 'all cores');

export const objectiveOption = (usual: string): Option =>
  new Option('--objective <name>', `what to minimise; by default, ${usual}`).choices(['exnr', 'outbreak']);

export const compareOption = (): Option =>
  new Option('--compare <roster>', 'set this roster beside it; may be repeated').argParser(collect);

export const jsonOption = (): Option => new Option('--json', 'print one JSON value and nothing else');

export const outOption = (extensions: readonly string[]): Option =>
  new Option('--out <file>', `also write a ${extensions.join(', ')} file; may be repeated`).argParser(
    collect,
  );

export const timeLimitOption = (
  scope = 'for reading and planning, but not for comparing or writing',
): Option =>
  new Option('--time-limit <seconds>', `${scope}; the best so far is the answer`).argParser((text) => {
    if (Number(text) > 0 && Number(text) <= 2e6) return Number(text);
    throw new InvalidArgumentError('It must be a number of seconds above 0.');
  });

export const testsEachOption = (): Option =>
  new Option('--tests-each <k>', 'give each person this many tests, timed to their shifts').argParser(
    wholeNumber(0, 366),
  );
