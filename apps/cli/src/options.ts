import { InvalidArgumentError, Option } from 'commander';
import { SOLVER_NAMES } from './solvers.js';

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

export const jsonOption = (): Option => new Option('--json', 'print one JSON value and nothing else');

export const outOption = (extensions: readonly string[]): Option =>
  new Option('--out <file>', `also write a ${extensions.join(', ')} file; may be repeated`).argParser(
    collect,
  );

export const timeLimitOption = (): Option =>
  new Option('--time-limit <seconds>', 'stop then with the best so far').argParser((text) => {
    if (Number(text) > 0 && Number(text) <= 2e6) return Number(text);
    throw new InvalidArgumentError('It must be a number of seconds above 0.');
  });
