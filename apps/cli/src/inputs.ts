import { basename } from 'node:path';
import { readRoster, readScenario, type ScenarioFile, type Source } from '@rotaguard/files';
import { isWardFile } from '@rotaguard/files/internal';
import { refuse } from '@rotaguard/planner/internal';
import { type Course, type Policy, type Scenario, ScenarioError } from '@rotaguard/scenario';
import { hasDisease } from '@rotaguard/scenario/internal';
import { COMMAND_WORDS } from './catalogue.js';
import { readSource } from './disk.js';
import { refuseFile } from './exit.js';
import { noteWarnings } from './terminal.js';

export interface ReadFlags {
  readonly staff?: string;
  readonly encoding?: string;
  readonly sheet?: string;
}

/** A file whose warnings go to the terminal and the JSON. */
export async function loadSource(name: string, { encoding, sheet }: ReadFlags): Promise<Source> {
  return { ...(await readSource(name)), encoding, sheet, onWarning: (warning) => noteWarnings([warning]) };
}

/** The same, for a place where a ward file will not do. */
export async function loadPlainSource(name: string, flags: ReadFlags): Promise<Source> {
  const source = await loadSource(name, flags);
  if (isWardFile(source)) refuseFile(name, 'ward.unwanted');
  return source;
}

export async function loadScenario(name: string, flags: ReadFlags): Promise<ScenarioFile> {
  return scenarioIn(await loadPlainSource(name, flags), flags);
}

export async function scenarioIn(source: Source, flags: ReadFlags): Promise<ScenarioFile> {
  const file = await readScenario(
    source,
    flags.staff === undefined ? undefined : await loadSource(flags.staff, flags),
  );
  noteWarnings(file.warnings());
  return file;
}

/** Does some work on a scenario, and puts what it lacks for that in terms of its file. */
export function located<Value>(file: ScenarioFile, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw error instanceof ScenarioError ? file.locate(error) : error;
  }
}

/** The scenario's course, which some command or flag needs. */
export function courseOf(file: ScenarioFile, use: 'tests' | 'tracing' | 'measures'): Course {
  const { course } = file.scenario.disease;
  return course ?? located(file, () => refuse(['disease', 'course'], 'request.needsCourse', { use }));
}

/** For a command whose figures are all of risk. */
export function expectDisease(file: string, scenario: Scenario): void {
  if (!hasDisease(scenario))
    noteWarnings([{ file, place: 'disease', ...COMMAND_WORDS.notice('risk.noDisease') }]);
}

export interface LoadedRoster extends Required<Policy> {
  readonly name: string;
  /** From a result file, whose calendars were written with this id. It is empty for a release that had none. */
  readonly calendarId?: string;
}

export async function loadRoster(name: string, scenario: Scenario, flags: ReadFlags): Promise<LoadedRoster> {
  return rosterIn(await loadPlainSource(name, flags), scenario);
}

export async function rosterIn(source: Source, scenario: Scenario): Promise<LoadedRoster> {
  const policy = await readRoster(source, scenario);
  const text = Buffer.from(source.bytes).toString();
  const calendarId = /^\s*\{/.test(text) ? (/"calendarId": ?"(\w*)"/.exec(text)?.[1] ?? '') : undefined;
  return { ...policy, name: basename(source.name), calendarId };
}
