import {
  amend,
  dateOf,
  type Policy,
  range,
  REST,
  type Scenario,
  shiftLetters,
  tintOf,
  weekdayOf,
  WEEKDAYS,
} from '@rotaguard/scenario';
import {
  cellLabeller as labeller,
  coverRows,
  isHoliday,
  lacksText,
  leaveOf,
  ownShifts,
  placesOf,
  shortDate,
  totalsBeside,
} from '@rotaguard/scenario/internal';
import { type Html, html, list, note, scroller, section, table } from './html.js';
import { lackLines, totalText } from './words.js';

const DAYS_A_BLOCK = 35;

/** A few characters for a cell: the shift's letter if there are several shifts, and the room's number if there are several rooms. */
export const cellLabeller: (scenario: Scenario) => (duty: number, room: number) => string = labeller;

/** What the labels and colours of a grid mean. */
export function gridKey(scenario: Scenario): Html {
  const { shifts, rooms } = scenario;
  const letters = shiftLetters(scenario);
  const chip = (text: string, tint = '#eceff1'): Html =>
    html`<span style="background:${tint}">${text}</span>`;
  const ofShifts =
    shifts.length > 1 &&
    ownShifts(scenario).map(({ name }, shift) =>
      chip(`${letters[shift]} = ${name}`, tintOf(scenario, shift + 1, 0)),
    );
  const areNumbered = rooms.length > 12 && rooms.every(({ name }, room) => name.endsWith(` ${room + 1}`));
  const ofRooms = areNumbered
    ? chip('Each number is a room')
    : rooms.length > 1 &&
      rooms.map(({ name }, room) =>
        chip(`${room + 1} = ${name}`, shifts.length > 1 ? undefined : tintOf(scenario, 1, room)),
      );
  return html`<div class="key">${ofShifts}${ofRooms}</div>`;
}

export function byPerson(scenario: Scenario, policy: Policy, title = 'Roster by person'): Html {
  const { calendar, staff } = scenario;
  const { testDays } = amend(scenario, policy);
  const labelOf = cellLabeller(scenario);
  const absent = new Set(policy.absences?.map(({ person, day }) => `${person} ${day}`));

  const cover = coverRows(scenario, policy.roster);
  const leaves = staff.map(leaveOf);
  const { headings, rows: figures } = totalsBeside(scenario, policy);
  const classOf = (day: number): string =>
    [testDays.includes(day) && 'test', isHoliday(calendar, day) && 'holiday'].filter(Boolean).join(' ');

  const blocks = inBlocks(range(calendar.days), DAYS_A_BLOCK).map((days) => {
    const isLast = days.includes(calendar.days - 1);
    const heads = days.map(
      (day) =>
        html`<th scope="col" class="${classOf(day)}">${WEEKDAYS[weekdayOf(calendar, day)].slice(0, 2)}<br>${Number(dateOf(calendar, day)?.slice(8) ?? day + 1)}${isHoliday(calendar, day) && '*'}</th>`,
    );
    const rows = policy.roster.map(({ person, pattern, rooms }, line) => {
      const cells = days.map((day) => {
        if (pattern[day] !== REST)
          return html`<td style="background:${tintOf(scenario, pattern[day], rooms[day])}">${labelOf(pattern[day], rooms[day])}</td>`;
        return calendar.open[day]
          ? html`<td>${absent.has(`${person} ${day}`) ? '✕' : leaves[person].has(day) && '––'}</td>`
          : html`<td class="closed"></td>`;
      });
      const totals =
        isLast && figures[line].map((total, place) => html`<td>${totalText(headings[place], total)}</td>`);
      return html`<tr><th scope="row">${staff[person].name}</th>${cells}${totals}</tr>`;
    });
    const counts = cover.map(({ label, days: own }) => {
      const cells = days.map((day) => {
        const { have, isShort, lacks } = own[day];
        const title = lacks && lacks.length > 0 && html` title="Lacks ${lacksText(lacks)}"`;
        return html`<td${title}>${calendar.open[day] && `${isShort ? '!' : ''}${have}`}</td>`;
      });
      return html`<tr><th scope="row">${label}</th>${cells}</tr>`;
    });
    const titles =
      isLast && headings.map((each) => html`<th scope="col" class="total"><span>${each}</span></th>`);
    return scroller(
      'Roster by person',
      html`<table class="grid"><thead><tr><th scope="col">${dateOf(calendar, days[0]) ?? 'Day'}</th>${heads}${titles}</tr></thead><tbody>${rows}</tbody><tfoot>${counts}</tfoot></table>`,
    );
  });
  const notes = [
    testDays.length > 0 && 'An underlined day ends with a test.',
    range(calendar.days).some((day) => isHoliday(calendar, day)) && '* marks a holiday.',
    absent.size > 0 && '✕ marks an absence.',
    leaves.some(({ size }) => size > 0) && '–– marks leave.',
    cover.some((row) => row.days.some(({ isShort }) => isShort)) && '! marks a room that is short.',
  ]
    .filter(Boolean)
    .join(' ');
  const lacks = lackLines(scenario, cover);
  return section(title, gridKey(scenario), notes && note(notes), blocks, lacks.length > 0 && list(lacks));
}

export function byRoom(scenario: Scenario, { roster }: Policy, title = 'Roster by room'): Html {
  const { calendar, rooms, staff } = scenario;
  const places = placesOf(scenario, roster);
  const weeks = inBlocks(range(calendar.days), 7).map((days) => days.filter((day) => calendar.open[day]));
  const tables = weeks
    .filter(({ length }) => length > 0)
    .map((days) => {
      const rows = places.map(({ room, shift, people }) => [
        room === undefined ? shift : html`<b>${rooms[room].name}</b>${shift && `, ${shift}`}`,
        ...days.map((day) =>
          people[day].map(
            (person, order, all) => html`<span>${staff[person].name}${order + 1 < all.length && ','}</span> `,
          ),
        ),
      ]);
      const heads = days.map((day) => shortDate(calendar, day) + (calendar.start ? '' : ` ${day + 1}`));
      return table(title, [['', ...heads], ...rows], 'lists');
    });
  return section(title, tables);
}

function inBlocks(days: readonly number[], size: number): number[][] {
  return range(Math.ceil(days.length / size)).map((block) => days.slice(block * size, (block + 1) * size));
}
