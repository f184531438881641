import type { Model, Progress, Result } from '@rotaguard/ir';
import { InvalidArgumentError } from 'commander';
import { runInBackground, secondsLeft } from '../background.js';
import { EXIT, misuse, refuseFile } from '../exit.js';
import {
  type Answer,
  answerJson,
  bestOf,
  conflictText,
  disagreementOf,
  solutionText,
  summaryJson,
  summaryText,
} from '../models/answers.js';
import { loadModel } from '../models/read.js';
import { collect, type Program, share, type SharedFlags } from '../options.js';
import { SOLVER_NAMES, type SolverName, type SolverParameters } from '../solvers.js';
import { print, printJson, progressText, warn } from '../terminal.js';

interface Flags extends Omit<SharedFlags, 'solver'> {
  readonly solver?: readonly SolverName[];

  readonly gap?: number;
  readonly param?: readonly string[];
  readonly log?: boolean;
  readonly duals?: boolean;
  readonly conflict?: boolean;
}

/** An unbounded model has an answer, though not a number. */
const EXIT_CODES: Record<Result['status'], number> = {
  optimal: EXIT.done,
  feasible: EXIT.done,
  unbounded: EXIT.done,
  infeasible: EXIT.infeasible,
  'infeasible-or-unbounded': EXIT.infeasible,
  unknown: EXIT.noAnswer,
};

export function addSolve(program: Program): void {
  program
    .command('solve')
    .description('solve any linear or integer model')
    .argument('<model>', 'an .mps or .lp file, which may be packed as .gz')
    .option(
      '--solver <names>',
      `of ${SOLVER_NAMES.join(', ')}; several are set side by side (default: highs)`,
      solverNames,
    )
    .timeLimit('for reading and solving')
    .option('--gap <share>', 'stop at this relative gap, such as 0.01 or 1%', share)
    .option(
      '--param <name=value>',
      "one of the solver's own parameters, or solver:name=value; may be repeated",
      collect,
    )
    .option('--log', "print the solver's log on stderr")
    .option('--duals', 'also give duals, reduced costs and row activities')
    .option('--conflict', 'if the model is infeasible, find rows that conflict')

    .action(run);
}

function solverNames(text: string, earlier: readonly string[] = []): string[] {
  const names = text.split(',').map((name) => name.trim());
  if (names.every((name) => SOLVER_NAMES.includes(name))) return [...new Set([...earlier, ...names])];
  throw new InvalidArgumentError(`Allowed choices are ${SOLVER_NAMES.join(', ')}.`);
}

function parametersFor(
  solver: SolverName,
  { solver: solvers = ['highs'], param = [] }: Flags,
): SolverParameters {
  const entries = param.flatMap((text) => {
    const [, owner = solvers.length > 1 ? '' : solvers[0], name = '', value = ''] =
      /^(?:(\w+):)?([^=:]+)=(.+)$/.exec(text) ?? [];
    if (!name) misuse('usage.param', { given: text });
    if (!solvers.includes(owner as SolverName))
      misuse('usage.paramOwner', { given: text, example: `${solvers[0]}:${name}=${value}` });
    if (owner === 'glpk') misuse('usage.paramOfGlpk', { given: text });
    const number = Number.isNaN(Number(value)) ? undefined : Number(value);
    const typed = value === 'true' || value === 'false' ? value === 'true' : (number ?? value);
    return owner === solver ? [[name, typed] as const] : [];
  });
  return Object.fromEntries(entries);
}

async function run(file: string, flags: Flags): Promise<void> {
  const { solver: solvers = ['highs'], duals = false } = flags;
  const parameters = solvers.map((solver) => parametersFor(solver, flags));
  const model = await loadModel(file);
  const answers: Answer[] = [];
  for (const [turn, solver] of solvers.entries()) {
    if (answers.at(-1)?.limit === 'aborted') break;
    const wantsConflict = flags.conflict && !answers.some(({ conflict }) => conflict);
    const seconds = secondsLeft(flags.timeLimit) / (solvers.length - turn);
    answers.push(
      await solveWith(solver, model, parameters[turn], { ...flags, conflict: wantsConflict }, seconds),
    );
  }
  const refusals = answers.flatMap(({ refusal }) => refusal ?? []);
  if (refusals.length === answers.length) refuseFile(file, 'model.refused', { details: refusals });
  for (const refusal of refusals) warn(`${file}: ${refusal}`);

  const best = { ...bestOf(model, answers), conflict: answers.find(({ conflict }) => conflict)?.conflict };
  const disagreement = disagreementOf(model, answers);
  process.exitCode = disagreement ? EXIT.ourFault : EXIT_CODES[best.status];
  if (flags.json)
    printJson({
      ...answerJson(model, best, duals),
      solvers: solvers.length > 1 ? answers.map(summaryJson) : undefined,
      disagreement,
    });
  else print(...solutionText(model, best, duals), conflictText(model, best), summaryText(answers));
  if (disagreement) warn(`${file}: the solvers disagree: ${disagreement}.`);
}

/** If the worker has to be ended, its last progress is the answer. */
async function solveWith(
  solver: SolverName,
  model: Model,
  parameters: SolverParameters,
  flags: Flags,
  seconds: number,
): Promise<Answer> {
  let latest: Progress = { bound: model.sense === 'minimize' ? -Infinity : Infinity };
  const order = {
    model,
    solver,
    parameters,
    relativeGap: flags.gap,
    hasLog: flags.log,
    wantsConflict: flags.conflict,
  };
  try {
    const outcome = await runInBackground('solve', order, seconds, (news) => {
      if (typeof news === 'string') warn(news);
      else latest = { ...latest, ...(news.values ? news : { bound: news.bound }) };
      return flags.log ? '' : progressText('Solving', latest.objective, latest.bound);
    });
    if ('result' in outcome) return { solver, ...outcome.result };
    return { solver, ...latest, status: latest.values ? 'feasible' : 'unknown', limit: outcome.endedBy };
  } catch (error) {
    if (!(error instanceof Error && ['UnsupportedError', 'SolverError'].includes(error.name))) throw error;
    return { solver, status: 'unknown', limit: 'numerics', bound: latest.bound, refusal: error.message };
  }
}
