import {
  calendarNames,
  extensionOf,
  InputError,
  type ScenarioFile,
  writeCalendar,
  writeRosterCsv,
  writeRosterWorkbook,
} from '@rotaguard/files';
import { toResultFile } from '@rotaguard/planner';
import { type Reported, summaryRows } from '@rotaguard/report/text';
import type { Roster } from '@rotaguard/scenario';
import { loadReport } from './drawing.js';
import { type Formats, prepareOutputs } from './outputs.js';
import { toJson, withWarnings } from './terminal.js';

export const ROSTER_EXTENSIONS = ['.json', '.csv', '.xlsx', '.html', '.ics'];

/** In the name of a calendar, this makes one file for each person. */
const EACH_PERSON = '{name}';

/**
 * Checks the `--out` files for a roster, and returns the function that writes them.
 *
 * @param previous The roster that the result replaces, whose dropped shifts a calendar cancels.
 */
export async function prepareRosterOutputs(
  file: ScenarioFile,
  names: readonly string[] = [],
  inputs: readonly (string | undefined)[],
  previous?: Roster,
): Promise<(result: Reported) => Promise<void>> {
  const { scenario } = file;
  const calendars = names.filter((name) => extensionOf(name) === '.ics');
  if (calendars.length > 0 && !scenario.calendar.start)
    throw new InputError(calendars[0], {
      cause: 'a calendar needs dates, so the scenario must have horizon.start',
    });

  const owners = new Map<string, number>();
  const expanded = names.flatMap((name) => {
    if (!calendars.includes(name) || !name.includes(EACH_PERSON)) return [name];
    return calendarNames(scenario).map((plain, index) => {
      const own = name.replace(EACH_PERSON, plain);
      owners.set(own, index);
      return own;
    });
  });

  const formats: Formats<Reported> = {
    '.json': (result) => toJson(withWarnings(toResultFile(scenario, result))),
    '.csv': (result) => writeRosterCsv(scenario, result),
    '.xlsx': (result) => writeRosterWorkbook(file, result, summaryRows(scenario, result)),
    '.html': (result) =>
      loadReport().then(({ report, drawing }) => report.rosterReport(drawing, scenario, result)),
    '.ics': (result, name) => writeCalendar(scenario, result, { person: owners.get(name), previous }),
  };
  return prepareOutputs(formats, expanded, inputs);
}
