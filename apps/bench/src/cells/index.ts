import { availableParallelism } from 'node:os';
import type { Solver } from '@rotaguard/ir';
import { choosePatterns } from '@rotaguard/patterns';
import { assess, type Pool } from '@rotaguard/planner';
import {
  checkRoster,
  parseScenario,
  type Roster,
  type Scenario,
  type ScenarioInput,
} from '@rotaguard/scenario';
import { FAMILIES, isProvedRight } from '@rotaguard/solver-conformance/internal';
import { chooseTeams, teamModel } from '@rotaguard/teams';
import type { SolverName } from '../solvers.js';
import { type Engine, measureOverhead } from './overhead.js';
import { planFile, planOnThreads, poolOf } from './plan.js';
import { timeSimulation } from './simulation.js';
import { type Method, solveStageOne } from './stage-one.js';

export interface CellContext {
  /** Loaded beforehand, if the cell's input names one. */
  readonly solver: Solver;
  readonly timeLimit: number;
  /** Starts the clock again, after some preparation that should not count. */
  readonly restart: () => void;
}

interface Job {
  readonly input: ScenarioInput;
  readonly solver: SolverName;
}

const cell = <Input, Figures>(work: (input: Input, context: CellContext) => Promise<Figures>): typeof work =>
  work;

async function stageOneRoster(scenario: Scenario, solver: Solver): Promise<Roster> {
  return (await choosePatterns(scenario, { solver })).roster ?? [];
}

let startedPool: Promise<Pool | undefined> | undefined;

/** An order that is no task comes back refused once its thread has loaded. */
async function startPool(): Promise<Pool | undefined> {
  const pool = poolOf(availableParallelism());
  await Promise.allSettled(Array.from({ length: pool?.width ?? 0 }, () => pool?.run({}) as Promise<unknown>));
  return pool;
}

/** The work that can be measured. Each runs in a process of its own. */
export const CELLS = {
  stageOne: cell(async ({ input, method }: Job & { method: Method }, { solver, timeLimit, restart }) => {
    const scenario = parseScenario(input);
    const pool = method === 'stream' ? await (startedPool ??= startPool()) : undefined;
    restart();
    return solveStageOne(scenario, method, solver, timeLimit, pool);
  }),

  stageTwo: cell(
    async ({ input, method }: Job & { method: 'search' | 'mip' }, { solver, timeLimit, restart }) => {
      const scenario = parseScenario(input);
      const roster = await stageOneRoster(scenario, solver);
      restart();
      if (method === 'search')
        return chooseTeams(scenario, roster).then(({ value, bound }) => ({ objective: value, bound }));
      const { objective, bound } = await solver.solve(teamModel(scenario, roster), { timeLimit });
      return { objective, bound: Math.ceil(bound - 1e-6) };
    },
  ),

  plan: cell(
    async (
      {
        input,
        objective,
        chooseTests,
        rivals = [],
      }: Job & {
        objective: 'exnr' | 'outbreak';
        chooseTests?: number;
        rivals?: { name: string; roster: Roster }[];
      },
      { solver },
    ) => {
      const scenario = parseScenario(input);
      const result = await planOnThreads(scenario, availableParallelism(), {
        solver,
        objective,
        chooseTests,
      });
      const allowed = rivals.filter(({ roster }) => checkRoster(scenario, roster).brokenRules.length === 0);
      const { status, exnr, newInteractions, outbreak, penalty } = result;
      return {
        status,
        exnr,
        newInteractions,
        outbreak,
        penalty,
        comparisons: assess(scenario, result, allowed).comparisons,
      };
    },
  ),

  planFile: cell(
    (job: { path: string; threads: number; isTimed: boolean; solver: SolverName }, { solver, timeLimit }) =>
      planFile(job.path, job.threads, solver, job.isTimed ? timeLimit : undefined),
  ),

  simulation: cell(
    ({
      input,
      roster,
      runs,
      threads,
    }: {
      input: ScenarioInput;
      roster: Roster;
      runs: number;
      threads: number;
    }) => timeSimulation(parseScenario(input), roster, runs, threads),
  ),

  scaling: cell(
    async ({ family, seeds }: { family: string; seeds: number; solver: SolverName }, { solver }) => {
      let proved = 0;
      for (let seed = 1; seed <= seeds; seed++) {
        const way = seed % 2 === 0 ? 'session' : 'solve';
        const isProved = await isProvedRight(solver, FAMILIES[family](seed), way).catch((error: unknown) => {
          throw new Error(`${solver.name}, ${family}, seed ${seed}: ${(error as Error).message}`);
        });
        proved += Number(isProved);
      }
      return { proved };
    },
  ),

  overhead: cell(({ engine }: { engine: Engine }) => measureOverhead(engine)),
};

export type CellName = keyof typeof CELLS;
export type CellInput<Name extends CellName> = Parameters<(typeof CELLS)[Name]>[0];
export type CellFigures<Name extends CellName> = Awaited<ReturnType<(typeof CELLS)[Name]>>;
