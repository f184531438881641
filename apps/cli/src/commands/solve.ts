import { decodeText, extensionOf, InputError } from '@rotaguard/files';
import {
  columnName,
  type Model,
  ModelFileError,
  type Progress,
  readLp,
  readMps,
  type Result,
} from '@rotaguard/ir';
import { LIMIT_WORDS } from '@rotaguard/report/text';
import type { Command } from 'commander';
import { runInBackground, secondsLeft } from '../background.js';
import { readSource } from '../disk.js';
import { EXIT } from '../exit.js';
import { jsonOption, solverOption, timeLimitOption } from '../options.js';
import type { SolverName } from '../solvers.js';
import { print, printJson, progressText } from '../terminal.js';
import { table } from '../text/table.js';

interface Flags {
  readonly solver: SolverName;
  readonly timeLimit?: number;
  readonly json?: boolean;
}

const READERS: Partial<Record<string, (text: string) => Model>> = { '.mps': readMps, '.lp': readLp };

/** An unbounded model has an answer, though not a number. */
const EXIT_CODES: Record<Result['status'], number> = {
  optimal: EXIT.done,
  feasible: EXIT.done,
  unbounded: EXIT.done,
  infeasible: EXIT.infeasible,
  'infeasible-or-unbounded': EXIT.infeasible,
  unknown: EXIT.noAnswer,
};

export function addSolve(program: Command): void {
  program
    .command('solve')
    .description('solve any linear or integer model')
    .argument('<model>', 'an .mps or .lp file')
    .addOption(solverOption())
    .addOption(timeLimitOption())
    .addOption(jsonOption())
    .action(run);
}

async function run(file: string, { solver, timeLimit, json }: Flags): Promise<void> {
  const model = await loadModel(file);
  let best: Progress = { bound: model.sense === 'minimize' ? -Infinity : Infinity };
  const outcome = await runInBackground('solve', { model, solver }, secondsLeft(timeLimit), (progress) => {
    best = { ...best, ...(progress.values ? progress : { bound: progress.bound }) };
    return progressText('Solving', best.objective, best.bound);
  }).catch((error: unknown) => {
    throw error instanceof Error && ['UnsupportedError', 'SolverError'].includes(error.name)
      ? new InputError(file, { cause: error.message })
      : error;
  });

  const { status, limit, objective, bound, values } =
    'result' in outcome
      ? outcome.result
      : ({ ...best, status: best.values ? 'feasible' : 'unknown', limit: outcome.endedBy } as const);
  const named =
    values && Array.from(values, (value, column) => [columnName(model.columns, column), value] as const);
  process.exitCode = EXIT_CODES[status];
  if (json) {
    printJson({
      status,
      limit,
      objective: objective ?? null,
      bound,
      values: named ? Object.fromEntries(named) : null,
    });
    return;
  }

  const figure = (value: number): string => String(Number(value.toPrecision(12)));
  const nonzero = named?.filter(([, value]) => value !== 0) ?? [];
  print(
    nonzero.length > 0 &&
      table([['Variable', 'Value'], ...nonzero.map(([name, value]) => [name, figure(value)])]),
    table(
      [
        ['Status', limit ? `${status}: ${LIMIT_WORDS[limit]}` : status],
        ...(objective === undefined ? [] : [['Objective', figure(objective)]]),
        ...(Number.isFinite(bound) ? [['Bound', figure(bound)]] : []),
      ],
      'l',
    ),
  );
}

async function loadModel(file: string): Promise<Model> {
  const read = READERS[extensionOf(file)];
  if (!read) throw new InputError(file, { cause: 'a model must be an .mps or .lp file' });
  try {
    return read(decodeText(await readSource(file)));
  } catch (error) {
    throw error instanceof ModelFileError
      ? new InputError(file, { place: `line ${error.line}`, cause: error.fault })
      : error;
  }
}
