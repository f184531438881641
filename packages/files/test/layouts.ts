// Lays one roster out as wards do, with a seed choosing the habits.
import { NO_ROOM, parseScenario, Random, range } from '@rotaguard/scenario';
import writeSheets from 'write-excel-file/universal';
import { tiny } from '../../../test/scenarios.js';

const NAMES = [
  'Ann Reed',
  'Bo Lindqvist',
  'Zoë Müller',
  "Ciara O'Neill",
  'Dev Marsh',
  'May Adeyemi',
  'Łucja Żak',
  'Jean-Luc Roy',
];
const SHIFTS = [
  { name: 'Early', start: '07:00', end: '15:00', hours: 8 },
  { name: 'Late', start: '13:00', end: '21:00', hours: 8 },
  { name: 'Night', start: '21:00', end: '07:00', hours: 10 },
];
const LANGUAGES = [
  {
    locale: 'en',
    name: 'Name',
    title: 'Duty roster',
    total: 'Total',
    leave: 'AL',
    teams: ['Nurses', 'Assistants'],
  },
  {
    locale: 'de',
    name: 'Mitarbeiter',
    title: 'Dienstplan',
    total: 'Summe',
    leave: 'Urlaub',
    teams: ['Pflege', 'Hilfskräfte'],
  },
  {
    locale: 'fr',
    name: 'Nom',
    title: 'Planning',
    total: 'Total',
    leave: 'CP',
    teams: ['Infirmières', 'Aides'],
  },
  {
    locale: 'es',
    name: 'Nombre',
    title: 'Cuadrante',
    total: 'Suma',
    leave: 'Vacaciones',
    teams: ['Enfermeras', 'Auxiliares'],
  },
  {
    locale: 'pl',
    name: 'Pracownik',
    title: 'Grafik',
    total: 'Razem',
    leave: 'Urlop',
    teams: ['Pielęgniarki', 'Opiekunowie'],
  },
  {
    locale: 'fi',
    name: 'Nimi',
    title: 'Työvuorot',
    total: 'Yhteensä',
    leave: 'Loma',
    teams: ['Hoitajat', 'Avustajat'],
  },
];
const CODES = [
  ['E', 'L', 'N'],
  ['Early', 'Late', 'Night'],
  ['7-15', '13-21', '21-7'],
  ['F1', 'S2', 'ND'],
];

export async function layOut(seed, damage = undefined) {
  const random = new Random(seed);
  const pick = (list) => list[random.below(list.length)];
  const has = () => random.below(2) === 1;
  const language = pick(LANGUAGES);
  const [month, isMonth] = [pick(range(12)), has()];
  const firstDay = isMonth ? 1 : pick([1, 8, 15, 22]);
  const days = isMonth ? new Date(Date.UTC(2027, month + 1, 0)).getUTCDate() : pick([7, 14, 28]);
  const dateAt = (day, months = 0) => new Date(Date.UTC(2027, month + months, firstDay + day));
  const formats = {};
  const word = (date, options) =>
    (formats[JSON.stringify(options)] ??= new Intl.DateTimeFormat(language.locale, {
      ...options,
      timeZone: 'UTC',
    })).format(date);
  const iso = (date) => date.toISOString().slice(0, 10);

  const names = NAMES.slice(0, pick([4, 6, 8]));
  const lines = names.map((_, person) =>
    range(days).map((day) => (day === person ? 1 + (person % 3) : pick([0, 0, 1, 2, 3]))),
  );
  const codes = pick(CODES);
  const [isWorkbook, hasKey, off] = [has(), codes[0] === 'F1' || has(), pick(['', '', '-', 'OFF', 'DO'])];
  const header = pick(['dates', 'dotted', 'numbers', 'numbers', 'numbers', 'both', 'words']);
  const weekdays = header === 'both' ? 'none' : pick(['above', 'below', 'none']);
  const form = pick(['short', 'long', 'narrow']);
  const [hasNumbers, hasGrades, hasSections, hasTotalColumn, hasTotalRow, hasNotes, hasTitle, merges] =
    range(8).map(has);
  const hasTabs = isWorkbook && isMonth && has();

  function sheet(months, duties) {
    const dates = range(days).map((day) => dateAt(day, months));
    const lead = (number, name, grade) => [
      ...(hasNumbers ? [number] : []),
      name,
      ...(hasGrades ? [grade] : []),
    ];
    const across = (text) =>
      isWorkbook && merges ? [{ value: text, columnSpan: 5 }, null, null, null, null] : [text];
    const labels = dates.map(
      (date) =>
        ({
          dates: isWorkbook ? { value: date, format: 'dd/mm/yyyy' } : iso(date),
          dotted: `${date.getUTCDate()}.${date.getUTCMonth() + 1}.`,
          numbers: date.getUTCDate(),
          both: `${word(date, { weekday: 'short' })} ${date.getUTCDate()}`,
          words: `${date.getUTCDate()} ${word(date, { month: 'short' })}`,
        })[header],
    );
    const weekdayRow = [...lead('', '', ''), ...dates.map((date) => word(date, { weekday: form }))];
    const rows = [
      ...(hasTabs && !hasTitle
        ? []
        : [
            across(
              `${language.title} 7B, ${word(dates[0], { day: isMonth ? undefined : 'numeric', month: 'long', year: 'numeric' })}`,
            ),
            [],
          ]),
      ...(weekdays === 'above' ? [weekdayRow] : []),
      [...lead('No.', language.name, 'Grade'), ...labels, ...(hasTotalColumn ? [language.total] : [])],
      ...(weekdays === 'below' ? [weekdayRow] : []),
    ];
    const cells = [];
    duties.forEach((own, person) => {
      if (hasSections && person % (names.length / 2) === 0)
        rows.push(across(language.teams[Math.sign(person)]));
      cells.push({ row: rows.length, column: lead().length });
      rows.push([
        ...lead(4100 + 7 * person, names[person], person % 2 ? 'RN' : 'HCA'),
        ...own.map((duty, day) => (duty ? codes[duty - 1] : (day + person) % 9 === 0 ? language.leave : off)),
        ...(hasTotalColumn ? [own.filter(Boolean).length] : []),
      ]);
    });
    if (hasTotalRow)
      rows.push([
        ...lead('', language.total, ''),
        ...range(days).map((day) => duties.filter((own) => own[day]).length),
      ]);
    if (hasKey)
      rows.push(
        [],
        ...(merges
          ? [[SHIFTS.map(({ name }, shift) => `${codes[shift]} = ${name}`).join(', ')]]
          : SHIFTS.map(({ name, start, end }, shift) => [codes[shift], `${name} ${start}-${end}`])),
      );
    if (hasNotes) rows.push([], ['Swaps must be agreed with the nurse in charge.']);
    return { rows, cells, name: hasTabs ? word(dates[0], { month: 'long', year: 'numeric' }) : 'Sheet1' };
  }

  const own = sheet(0, lines);
  let damaged;
  if (damage !== undefined) {
    const { row, column } = pick(own.cells);
    damaged = { row: row + 1, column: column + pick(range(days)) };
    own.rows[row][damaged.column] = damage;
  }
  const tabs = hasTabs ? [sheet(-12, lines.toReversed()), own] : [own];
  const separator = pick([',', ';', '\t']);
  const bytes = isWorkbook
    ? new Uint8Array(
        await (
          await writeSheets(
            tabs.map(({ name, rows }) => ({
              sheet: name,
              data: rows.map((cells) => cells.map((cell) => (cell === '' ? null : cell))),
            })) as never,
          ).toBlob()
        ).arrayBuffer(),
      )
    : Buffer.from(own.rows.map((cells) => cells.map((cell) => `"${cell}"`).join(separator)).join('\r\n'));
  const scenarioFrom = (later) =>
    parseScenario(
      tiny({
        horizon: { days, start: iso(dateAt(later)) },
        shifts: SHIFTS,
        staff: names.map((name) => ({ name })),
      }),
    );
  return {
    source: { name: isWorkbook ? 'ward.xlsx' : 'ward.csv', bytes, codes },
    scenario: scenarioFrom(0),
    next: scenarioFrom(days),
    roster: lines.map((duties, person) => ({
      person,
      pattern: Uint8Array.from(duties),
      rooms: Int16Array.from(duties, (duty) => (duty ? 0 : NO_ROOM)),
    })),
    shown: own.rows.map((cells) => cells.map((cell) => cell?.value ?? cell).join('|')).join('\n'),
    damaged,
  };
}
