// From months to files.
import {
  calendarNames,
  type Source,
  type Warning,
  writeRosterWorkbook,
  writeScenarioWorkbook,
  writeScenarioYaml,
} from '@rotaguard/files';
import { loadOwnLayout, noting, writeWardCalendar } from '@rotaguard/files/internal';
import { evaluate, type Evaluation } from '@rotaguard/planner';
import { summaryRows } from '@rotaguard/report/text';
import type { Scenario } from '@rotaguard/scenario';
import { zipSync } from 'fflate';
import { withinPeriod } from '../month/days.js';
import type { Month } from '../month/month.js';
import { fromNamed } from '../month/policy.js';
import { read } from './read.js';

export function evaluation(month: Month): { scenario: Scenario; result: Evaluation } {
  const { scenario, policy } = read(month);
  return { scenario, result: evaluate(scenario, policy) };
}

export function rosterWorkbook(month: Month): Promise<Uint8Array> {
  const { scenario, result } = evaluation(month);
  return writeRosterWorkbook(read(month), result, summaryRows(scenario, result));
}

export async function ownWorkbook(
  month: Month,
  source: Source,
): Promise<{ bytes: Uint8Array; notes: Warning[] }> {
  const [{ scenario, policy }, { writeInOwnLayout }] = [read(month), await loadOwnLayout()];
  const notes: Warning[] = [];
  const bytes = await writeInOwnLayout(noting(source, notes), scenario, policy);
  return { bytes, notes };
}

export const wardWorkbook = (month: Month): Promise<Uint8Array> => writeScenarioWorkbook(read(month).input);
export const wardText = ({ input }: Month): string => writeScenarioYaml(withinPeriod(input));

export async function calendars(month: Month): Promise<Uint8Array> {
  const { scenario, policy } = read(month);
  const options = {
    previous: month.previous && fromNamed(scenario, month.previous).roster,
    calendarId: month.calendarId,
    now: Date.now(),
  };
  const files: Record<string, Uint8Array> = {
    'everyone.ics': await writeWardCalendar(scenario, policy, options),
  };
  for (const [person, name] of calendarNames(scenario).entries())
    files[`people/${name}.ics`] = await writeWardCalendar(scenario, policy, { ...options, person });
  return zipSync(files);
}
