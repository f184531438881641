import { existsSync } from 'node:fs';
import {
  calendarNames,
  extensionOf,
  InputError,
  type ScenarioFile,
  type Source,
  writeRosterCsv,
  writeRosterWorkbook,
} from '@rotaguard/files';
import {
  calendarIdOf,
  holdsMoreThanARoster,
  loadOwnLayout,
  writeWardCalendar,
} from '@rotaguard/files/internal';
import { toResultFile } from '@rotaguard/planner';
import { type Reported, summaryRows } from '@rotaguard/report/text';
import { everyLine, LIMITS, type Scenario } from '@rotaguard/scenario';
import { isSameFile } from './disk.js';
import { loadReport } from './drawing.js';
import { UsageError } from './exit.js';
import { type LoadedRoster, loadSource } from './inputs.js';
import type { ScenarioFlags } from './options.js';
import { type Formats, prepareOutputs } from './outputs.js';
import { noteWarnings, print, printJson, toJson, withWarnings } from './terminal.js';
import { resultText } from './text/scores.js';

export const ROSTER_EXTENSIONS = ['.json', '.csv', '.xlsx', '.html', '.ics'];

/** In the name of a calendar, this makes one file for each person. */
const EACH_PERSON = '{name}';

/** As measured on the benchmarks. A person's name and totals take as long as some days, and an old file is read first. */
const SECONDS_TO_WRITE = {
  aFormat: 0.25,
  aCell: 1.3e-6,
  aSlowCell: 1.1e-5,
  daysAPerson: 16,
  aFile: 2e-3,
  timesIfThere: 2.3,
};
const SLOW_EXTENSIONS = ['.xlsx', '.ics'];

/** About how long it takes to print a roster, and to write it to some files. */
export function secondsToWrite({ staff, calendar }: Scenario, names: readonly string[]): number {
  const { aFormat, aCell, aSlowCell, daysAPerson, aFile, timesIfThere } = SECONDS_TO_WRITE;
  const cells = staff.length * (calendar.days + daysAPerson);
  return names.reduce((sum, name) => {
    const writing = SLOW_EXTENSIONS.includes(extensionOf(name)) ? aFormat + cells * aSlowCell : cells * aCell;
    const files = name.includes(EACH_PERSON) ? staff.length : 1;
    return sum + aFile * files + writing * (files > 1 || existsSync(name) ? timesIfThere : 1);
  }, aCell * cells);
}

/** The roster that a command started from. */
interface Origin {
  readonly roster: LoadedRoster;
  /** Set if the result takes its place, so that a calendar cancels its dropped shifts, and its file may be written over. */
  readonly replacedFile?: string;
}

interface RosterOutputs {
  /** About how long `report` will take. */
  readonly seconds: number;
  /** Writes the files, and prints the result. */
  report(result: Reported, title: string): Promise<void>;
}

/** Finds out before the work whether a layout will do, and how many seconds it takes to fill. */
async function tryLayout(layout: Source, scenario: Scenario): Promise<number> {
  const { writeInOwnLayout } = await loadOwnLayout();
  const started = performance.now();
  await writeInOwnLayout({ ...layout, onWarning: undefined }, scenario, { roster: everyLine(scenario, []) });
  return (performance.now() - started) / 1000;
}

/** Checks the `--out` files for a roster. */
export async function prepareRosterOutputs(
  file: ScenarioFile,
  flags: ScenarioFlags,
  inputs: readonly (string | undefined)[],
  origin?: Origin,
): Promise<RosterOutputs> {
  const { scenario } = file;
  const { out: names = [] } = flags;
  const calendars = names.filter((name) => extensionOf(name) === '.ics');
  if (calendars.length > 0 && !scenario.calendar.start)
    throw new InputError(calendars[0], {
      cause: 'a calendar needs dates, so the scenario must have horizon.start',
    });
  const like = flags.like === undefined ? undefined : await loadSource(flags.like, flags);
  const workbooks = names.filter((name) => extensionOf(name) === '.xlsx');
  if (like && workbooks.length === 0) throw new UsageError('--like needs an .xlsx file for --out');
  const secondsToFill = like ? workbooks.length * (await tryLayout(like, scenario)) : 0;

  const owners = new Map<string, number>();
  const expanded = names.flatMap((name) => {
    if (!calendars.includes(name) || !name.includes(EACH_PERSON)) return [name];
    return calendarNames(scenario).map((plain, index) => {
      const own = name.replace(EACH_PERSON, plain);
      owners.set(own, index);
      return own;
    });
  });

  const calendarId = origin?.roster.calendarId ?? calendarIdOf(scenario);
  const previous = origin?.replacedFile === undefined ? undefined : origin.roster.roster;
  const stored = (result: Reported): object => ({ ...toResultFile(scenario, result), calendarId });
  const formats: Formats<Reported> = {
    '.json'(result, name) {
      const text = toJson(withWarnings(stored(result)));
      const message = `It is over ${LIMITS.fileBytes / 1e6} MB, which is too large to be read back. A .csv file is far smaller.`;
      if (Buffer.byteLength(text) > LIMITS.fileBytes)
        noteWarnings([{ file: name, place: 'the whole file', message }]);
      return text;
    },
    '.csv': (result) => writeRosterCsv(scenario, result),
    async '.xlsx'(result, name, old) {
      // Written over, the ward's own workbook keeps its layout and its other tabs.
      const isOwn =
        old && (await isSameFile(name, origin?.replacedFile)) && (await holdsMoreThanARoster(old, scenario));
      const layout = like ?? (isOwn ? await loadSource(name, flags) : undefined);
      return layout
        ? (await loadOwnLayout()).writeInOwnLayout(layout, scenario, result)
        : writeRosterWorkbook(file, result, summaryRows(scenario, result));
    },
    '.html': (result) =>
      loadReport().then(({ report, drawing }) => report.rosterReport(drawing, scenario, result)),
    '.ics': (result, name, old) =>
      writeWardCalendar(scenario, result, {
        person: owners.get(name),
        previous,
        calendarId,
        earlier: old && Buffer.from(old.bytes).toString(),
        now: Date.now(),
      }),
  };
  const save = await prepareOutputs(formats, expanded, inputs, (old) => holdsMoreThanARoster(old, scenario));

  return {
    seconds: secondsToWrite(scenario, names) + secondsToFill,
    async report(result, title) {
      noteWarnings(file.warnings(result.roster));
      // The result is shown even if a file cannot be written.
      await save(result).finally(() =>
        flags.json ? printJson(stored(result)) : print(...resultText(scenario, result, title)),
      );
    },
  };
}
