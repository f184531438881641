import { ScenarioError, type ScenarioInput, nextPeriod } from '@rotaguard/scenario';
import { faultOfProblem, InputError, refuse, type Warning } from '../errors.js';
import { upright } from '../grid/upright.js';
import { gridOf } from '../grid/grid.js';
import { gridsIn, noteTabs } from '../grid/placing.js';
import { type ScenarioFile, scenarioFileOf } from '../scenario/read.js';
import { decodeText, noting, type Source } from '../source.js';
import { isBlank } from '../table.js';
import { isWorkbook, readSheets } from '../workbook/read.js';
import { inputFromInrc2, isInrc2 } from './inrc2.js';
import { daysInto, endOfPeriod, latestPeriod, periodsOf } from './period.js';
import { inputFromSheet, type Key } from './sheet.js';
import { Words } from './words.js';

/**
 * Makes a scenario from a ward's own roster, in Excel or CSV, or from the files of an INRC-II instance in order.
 * After a roster may come files that list its staff or its codes. Its `warnings` list every guess. Throws `InputError`.
 *
 * @param options.start The scenario's first day, as `YYYY-MM-DD`. The roster's days before it become `previous`.
 */
export function importScenario(
  sources: readonly Source[],
  { start }: { readonly start?: string } = {},
): Promise<ScenarioFile> {
  return importWithKey(sources, start, []);
}

/** The same, with meanings for some codes that win over all that the files say. */
export async function importWithKey(
  sources: readonly Source[],
  start: string | undefined,
  key: Key,
): Promise<ScenarioFile> {
  const notes: Warning[] = [];
  const noted = sources.map((source) => noting({ ...source, onWarning: undefined }, notes));
  const isInstance = sources.some(
    (source) =>
      !isWorkbook(source) &&
      /^\s*(SCENARIO\s*=|HISTORY\s*\n|WEEK_DATA\s)/i.test(decodeText({ ...source, onWarning: undefined })),
  );
  const input = isInstance
    ? fromInstance(noted, start)
    : await fromRoster(noted, start, key).catch((error: unknown) => {
        if (!(error instanceof ScenarioError)) throw error;
        throw new InputError(
          sources[0].name,
          error.problems.map((problem) => faultOfProblem(problem)),
        );
      });
  for (const note of notes) sources[0].onWarning?.(note);
  return scenarioFileOf(sources[0].name, { data: input, locate: () => undefined }, undefined, notes);
}

function fromInstance(sources: readonly Source[], start: string | undefined): ScenarioInput {
  const files = sources.map((source) => new Words(source));
  const stranger = files.find((file) => !isInrc2(file));
  if (stranger) refuse(stranger.file, undefined, 'inrc2.otherFile');
  if (start !== undefined && new Date(start).getUTCDay() !== 1)
    refuse(sources[0].name, undefined, 'inrc2.notMonday', { date: start });
  const input = inputFromInrc2(files);
  return { ...input, horizon: { ...input.horizon, start } };
}

async function fromRoster(
  sources: readonly Source[],
  start: string | undefined,
  key: Key,
): Promise<ScenarioInput> {
  const [own, ...more] = (await Promise.all(sources.map(readSheets))).map((sheets) => sheets.map(upright));
  const all = [own, ...more].flat().filter(({ rows }) => !rows.every(isBlank));
  const rosters = all.flatMap((sheet) => gridOf(sheet) ?? []).filter(({ labels }) => labels.length >= 5);
  const period = latestPeriod(gridsIn(sources[0], own), start);
  const { sheet } = period.grid;
  const first = daysInto(period, start);
  if (first < 0) refuse(sheet.file, undefined, 'import.lateStart', { first: period.start ?? '' });

  const earlier = period.isDated
    ? periodsOf(rosters, start).find((each) => each.isDated && endOfPeriod(each) === period.start)
    : undefined;
  const isRoster = (each: unknown): boolean => each === sheet || rosters.some((grid) => grid.sheet === each);
  if (sources[0].sheet === undefined) noteTabs(all.filter(isRoster), [sheet]);
  earlier?.grid.sheet.warn(0, undefined, 'import.earlierRoster');
  const lists = all.filter((each) => !isRoster(each));
  const { input, roster } = inputFromSheet(period, first < period.length ? first : 0, earlier, lists, key);
  const { version, ...rest } = input;
  const titled = {
    version,
    title:
      sources[0].name
        .replace(/^.*[/\\]|\.\w+$/g, '')
        .replace(/\p{Cc}/gu, ' ')
        .trim()
        .slice(0, 200) || undefined,
    ...rest,
  };
  if (first < period.length) return titled;

  const next = nextPeriod(titled, roster).input;
  if (first === period.length) return next;
  sheet.warn(0, undefined, 'import.daysBetween', { first: start ?? '' });
  return {
    ...next,
    horizon: { ...next.horizon, start },
    staff: next.staff.map((person) => ({ ...person, previous: undefined })),
  };
}
