import wasmUrl from '#highs.wasm?url';
import {
  calendarNames,
  readRoster,
  readScenario,
  type ScenarioFile,
  type Source,
  type Warning,
  writeRosterWorkbook,
  writeScenarioWorkbook,
  writeScenarioYaml,
} from '@rotaguard/files';
import { calendarIdOf, writeWardCalendar } from '@rotaguard/files/internal';
import {
  assess,
  concludePlan,
  evaluate,
  type NoPlan,
  type Plan,
  plan,
  type PlanProgress,
  type Replan,
  replan,
  type ReplanOptions,
} from '@rotaguard/planner';
import { type Reported, summaryRows } from '@rotaguard/report/text';
import type { Policy, Roster, Scenario, ScenarioInput } from '@rotaguard/scenario';
import { loadHighs } from '@rotaguard/solver-highs';
import { zipSync } from 'fflate';
import { helperPool } from './pool.js';

/** Of the one plan that a worker makes. */
export const planning: { readonly controller: AbortController; report?: (progress: PlanProgress) => void } = {
  controller: new AbortController(),
};

const noting = (source: Source, notes: Warning[]): Source => ({
  ...source,
  onWarning: (note) => void notes.push(note),
});

/** All the work that could keep the page waiting. */
export const JOBS = {
  concludePlan,
  writeScenarioWorkbook,
  writeScenarioYaml,

  async readScenario(
    source: Source,
    staffList?: Source,
  ): Promise<{ input: ScenarioInput; notes: Warning[]; calendarId: string }> {
    const notes: Warning[] = [];
    const { input, scenario } = await readScenario(
      noting(source, notes),
      staffList && noting(staffList, notes),
    );
    return { input, notes, calendarId: calendarIdOf(scenario) };
  },

  async readRoster(
    source: Source,
    scenario: Scenario,
  ): Promise<{ policy: Required<Policy>; notes: Warning[] }> {
    const notes: Warning[] = [];
    return { policy: await readRoster(noting(source, notes), scenario), notes };
  },

  evaluate,
  assess,

  async plan(
    scenario: Scenario,
    options: { objective?: 'exnr' | 'outbreak'; chooseTests: number },
  ): Promise<Plan | NoPlan> {
    return plan(scenario, {
      ...options,
      solver: await loadHighs({ wasmUrl }),
      pool: helperPool(),
      signal: planning.controller.signal,
      onProgress: planning.report,
    });
  },

  async replan(
    scenario: Scenario,
    published: Policy,
    options: Pick<ReplanOptions, 'from' | 'absences'>,
  ): Promise<Replan | NoPlan> {
    return replan(scenario, published, {
      ...options,
      solver: await loadHighs({ wasmUrl }),
      pool: helperPool(),
      signal: planning.controller.signal,
    });
  },

  writeWorkbook(file: Pick<ScenarioFile, 'scenario' | 'input'>, result: Reported): Promise<Uint8Array> {
    return writeRosterWorkbook(file, result, summaryRows(file.scenario, result));
  },

  async writeCalendars(
    scenario: Scenario,
    policy: Policy,
    previous?: Roster,
    calendarId?: string,
  ): Promise<Uint8Array> {
    const options = { previous, calendarId, now: Date.now() };
    const files: Record<string, Uint8Array> = {
      'everyone.ics': await writeWardCalendar(scenario, policy, options),
    };
    for (const [person, name] of calendarNames(scenario).entries())
      files[`people/${name}.ics`] = await writeWardCalendar(scenario, policy, { ...options, person });
    return zipSync(files);
  },
};

export type Jobs = typeof JOBS;
export type Order =
  { readonly id: number; readonly name: keyof Jobs; readonly inputs: readonly unknown[] } | 'stop';
export type Reply =
  | { readonly id: number; readonly result?: unknown; readonly fault?: string }
  | { readonly progress: PlanProgress };
