import {
  calendarNames,
  extensionOf,
  type ScenarioFile,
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
import { everyLine, LIMITS } from '@rotaguard/scenario';
import { isSameFile } from './disk.js';
import { drawn } from './drawing.js';
import { misuse, refuseFile } from './exit.js';
import { type LoadedRoster, loadSource } from './inputs.js';
import type { SharedFlags } from './options.js';
import { type Formats, prepareOutputs } from './outputs.js';
import { noteOfFile, noteWarnings, print, printJson, toJson, withWarnings } from './terminal.js';
import { resultText } from './text/scores.js';

export const ROSTER_EXTENSIONS = ['.json', '.csv', '.xlsx', '.html', '.ics'];

/** In the name of a calendar, this makes one file for each person. */
const EACH_PERSON = '{name}';

/** The roster that a command started from. */
interface Origin {
  readonly roster: LoadedRoster;
  /** Set if the result takes its place, so that a calendar cancels its dropped shifts, and its file may be written over. */
  readonly replacedFile?: string;
}

/** Checks the `--out` files for a roster, and returns the function that writes them and prints the result. */
export async function prepareRosterOutputs(
  file: ScenarioFile,
  flags: SharedFlags,
  inputs: readonly (string | undefined)[],
  origin?: Origin,
): Promise<(result: Reported, title: string) => Promise<void>> {
  const { scenario } = file;
  const { out: names = [] } = flags;
  const calendars = names.filter((name) => extensionOf(name) === '.ics');
  if (calendars.length > 0 && !scenario.calendar.start) refuseFile(calendars[0], 'out.needsDates');
  const like = flags.like === undefined ? undefined : await loadSource(flags.like, flags);
  if (like && !names.some((name) => extensionOf(name) === '.xlsx')) misuse('usage.like');
  // A layout that will not do is refused before the work, not after it.
  if (like)
    await (
      await loadOwnLayout()
    ).writeInOwnLayout({ ...like, onWarning: undefined }, scenario, { roster: everyLine(scenario, []) });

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
      if (Buffer.byteLength(text) > LIMITS.fileBytes)
        noteOfFile(name, 'out.tooLarge', { most: LIMITS.fileBytes });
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
    '.html': drawn((report, drawing, result) => report.rosterReport(drawing, scenario, result)),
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

  return async (result, title) => {
    noteWarnings(file.warnings(result.roster));
    // The result is shown even if a file cannot be written.
    await save(result).finally(() =>
      flags.json ? printJson(stored(result)) : print(...resultText(file, result, title)),
    );
  };
}
