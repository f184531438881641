// Made-up rosters for a ward's own sheet, written into it and read back.
import { readFileSync } from 'node:fs';
import { importScenario, readRoster } from '@rotaguard/files';
import { loadOwnLayout } from '@rotaguard/files/internal';
import { dateOf, everyLine, NO_ROOM, parseScenario, Random } from '@rotaguard/scenario';
import { expect } from 'vitest';
import writeSheets from 'write-excel-file/universal';
import { readSheets } from '../src/workbook/read.js';
import { faultsInWorkbook } from './format-rules.js';

export const sheet = (name: string) => ({
  name,
  bytes: new Uint8Array(readFileSync(new URL(`../../../test/sheets/${name}`, import.meta.url))),
});

export const csv = (...lines: string[]) => ({ name: 'ward.csv', bytes: Buffer.from(lines.join('\n')) });

/** A text that starts with `=` is a formula, and one such as 2027-03-01 a date. */
export async function workbook(tabs: Record<string, unknown[][]>) {
  const cellOf = (cell) =>
    /^\d{4}-\d\d-\d\d$/.test(cell)
      ? { value: new Date(cell), format: 'dd/mm/yyyy' }
      : /^=/.test(cell)
        ? { type: 'Formula', value: cell.slice(1) }
        : cell === ''
          ? null
          : cell;
  const sheets = Object.entries(tabs).map(([name, rows]) => ({
    sheet: name,
    data: rows.map((cells) => cells.map(cellOf)),
  }));
  return {
    name: 'ward.xlsx',
    bytes: new Uint8Array(await (await writeSheets(sheets as never).toBlob()).arrayBuffer()),
  };
}

export const dateAfter = (start: string, days: number) => dateOf({ start, days: 1 }, days);

/** Gives a function that makes the sheet's ward for some days, with no rules. By default they are those after the sheet's. */
export async function wardOf(source) {
  const { input, scenario } = await importScenario([source]);
  const { start, days } = scenario.calendar;
  const staff = input.staff.map(({ name, skills }) => ({ name, skills }));
  const closed = input.horizon.closed;
  const over = (horizon = {}, changes = {}) =>
    parseScenario({
      version: 1,
      horizon: { start: start && dateAfter(start, days), days, closed, ...horizon },
      disease: { incubationDays: 2, risk: { work: 0.1, rest: 0.05 } },
      shifts: input.shifts,
      codes: input.codes,
      rooms: input.rooms.map(({ name }) => ({ name, teamSize: 1 })),
      staff,
      ...changes,
    });
  return Object.assign(over, { staff, start, days, input });
}

/** Everyone works on the first day that they can, and on about two in three of the others. */
export function madeUp(scenario, seed = 1) {
  const random = new Random(seed);
  return everyLine(scenario, []).map((line) => {
    const away = new Set(scenario.staff[line.person].clauses.map(({ day }) => day));
    for (const day of line.pattern.keys()) {
      const works =
        scenario.calendar.open[day] && !away.has(day) && (random.below(3) > 0 || !line.pattern.some(Boolean));
      line.pattern[day] = works ? 1 + random.below(scenario.shifts.length) : 0;
      line.rooms[day] = works ? random.below(scenario.rooms.length) : NO_ROOM;
    }
    return line;
  });
}

/** Each line has a shift's first letter for each day, or a full stop. */
export function policyOf(scenario, ...lines: string[]) {
  const roster = everyLine(scenario, []);
  lines.forEach((line, person) =>
    [...line].forEach((letter, day) => {
      roster[person].pattern[day] = 1 + scenario.shifts.findIndex(({ name }) => name.startsWith(letter));
      if (letter !== '.') roster[person].rooms[day] = 0;
    }),
  );
  return { roster };
}

export const withFirst = ({ staff }, changes) => ({ staff: staff.with(0, { ...staff[0], ...changes }) });

/** Writes a roster, and checks the format's rules and that it reads back. `last` is the last tab's rows, as text. */
export async function written(
  source,
  scenario,
  policy: { roster; absences? } = { roster: madeUp(scenario) },
  extension?,
) {
  const warnings = [];
  const { writeInOwnLayout } = await loadOwnLayout();
  const bytes = await writeInOwnLayout(
    { ...source, onWarning: (each) => warnings.push(each) },
    scenario,
    policy,
    extension,
  );
  const copy = {
    name: `copy${extension ?? (source.name.endsWith('.xlsm') ? '.xlsm' : '.xlsx')}`,
    bytes,
    layout: source.layout,
  };
  expect(faultsInWorkbook(bytes)).toEqual([]);
  const sheets = await readSheets(copy);
  const texts = (rows) =>
    rows.map((cells) => cells.join('|').replaceAll('#NO VALUE!', 'ƒ').replace(/\|+$/, ''));
  const tabs = Object.fromEntries(sheets.map(({ name, rows }) => [name, texts(rows)]));
  const last: string[] = texts(sheets.at(-1).rows);
  const shown = last.slice(0, 40).join('\n');
  const back = await readRoster(copy, scenario).catch((error) => expect.fail(`${error.message}\n${shown}`));
  const lines = (roster) =>
    everyLine(scenario, roster).map(({ pattern, rooms }) => `${pattern.join()} ${rooms.join()}`);
  expect(lines(back.roster), shown).toEqual(lines(policy.roster));
  const said = (code: string) => warnings.filter((each) => each.code === code).map(({ params }) => params);
  return {
    ...copy,
    roster: policy.roster,
    back,
    sheets,
    names: sheets.map(({ name }) => name),
    tabs,
    last,
    warnings,
    said,
  };
}
