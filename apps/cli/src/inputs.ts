import { basename } from 'node:path';
import { readScenario, type ScenarioFile, type Source } from '@rotaguard/files';
import { isWardFile, type Layout, readRosterBy, type SheetSource } from '@rotaguard/files/internal';
import { refuse } from '@rotaguard/planner/internal';
import { type Course, type Policy, type Scenario, ScenarioError } from '@rotaguard/scenario';
import { hasDisease } from '@rotaguard/scenario/internal';
import { COMMAND_WORDS } from './catalogue.js';
import { readSource } from './disk.js';
import { refuseFile } from './exit.js';
import { type LayoutFlags, layoutOf } from './sheet/layout.js';
import { checkMeanings } from './sheet/values.js';
import { noteWarnings } from './terminal.js';

export interface ReadFlags extends LayoutFlags {
  readonly staff?: string;
  readonly sheet?: string;
}

/** A file whose warnings go to the terminal and the JSON. */
export async function loadSource(name: string, flags: ReadFlags): Promise<SheetSource> {
  const { encoding, sheet } = flags;
  const source = { ...(await readSource(name)), encoding, sheet, layout: await layoutOf(flags) };
  return { ...source, onWarning: (warning) => noteWarnings([warning]) };
}

/** The same, for a place where a ward file will not do. */
export async function loadPlainSource(name: string, flags: ReadFlags): Promise<SheetSource> {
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
  checkCodes(file.scenario, flags);
  return file;
}

export function checkCodes({ codes = [], shifts }: Scenario, { code }: ReadFlags): void {
  checkMeanings(code, [...codes.map((each) => each.code), ...shifts.map(({ name }) => name)]);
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

/** @param saved A ward's own layout, which the flags may correct. */
export async function loadRoster(
  name: string,
  scenario: Scenario,
  flags: ReadFlags,
  saved?: Layout,
): Promise<LoadedRoster> {
  return rosterIn(await loadPlainSource(name, flags), scenario, saved);
}

export async function rosterIn(
  source: SheetSource,
  scenario: Scenario,
  saved?: Layout,
): Promise<LoadedRoster> {
  const policy = await readRosterBy(saved, source, scenario);
  const text = Buffer.from(source.bytes).toString();
  const calendarId = /^\s*\{/.test(text) ? (/"calendarId": ?"(\w*)"/.exec(text)?.[1] ?? '') : undefined;
  return { ...policy, name: basename(source.name), calendarId };
}
