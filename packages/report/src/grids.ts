import {
  amend,
  dateOf,
  occupants,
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
  leaveOf,
  shortDate,
  TOTALS,
  totalsOf,
} from '@rotaguard/scenario/internal';
import { type Html, html, note, scroller, section, table } from './html.js';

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
    shifts.map(({ name }, shift) => chip(`${letters[shift]} = ${name}`, tintOf(scenario, shift + 1, 0)));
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

  const blocks = inBlocks(range(calendar.days), DAYS_A_BLOCK).map((days) => {
    const isLast = days.includes(calendar.days - 1);
    const heads = days.map(
      (day) =>
        html`<th scope="col" class="${testDays.includes(day) && 'test'}">${WEEKDAYS[weekdayOf(calendar, day)].slice(0, 2)}<br>${Number(dateOf(calendar, day)?.slice(8) ?? day + 1)}</th>`,
    );
    const rows = policy.roster.map(({ person, pattern, rooms }) => {
      const cells = days.map((day) => {
        if (pattern[day] !== REST)
          return html`<td style="background:${tintOf(scenario, pattern[day], rooms[day])}">${labelOf(pattern[day], rooms[day])}</td>`;
        return calendar.open[day]
          ? html`<td>${absent.has(`${person} ${day}`) ? '✕' : leaves[person].has(day) && '––'}</td>`
          : html`<td class="closed"></td>`;
      });
      const totals = isLast && totalsOf(scenario, pattern).map((total) => html`<td>${total}</td>`);
      return html`<tr><th scope="row">${staff[person].name}</th>${cells}${totals}</tr>`;
    });
    const counts = cover.map(({ label, days: own }) => {
      const cells = days.map(
        (day) => html`<td>${calendar.open[day] && `${own[day].isShort ? '!' : ''}${own[day].have}`}</td>`,
      );
      return html`<tr><th scope="row">${label}</th>${cells}</tr>`;
    });
    const titles = isLast && TOTALS.map((each) => html`<th scope="col" class="total">${each}</th>`);
    return scroller(
      'Roster by person',
      html`<table class="grid"><thead><tr><th scope="col">${dateOf(calendar, days[0]) ?? 'Day'}</th>${heads}${titles}</tr></thead><tbody>${rows}</tbody><tfoot>${counts}</tfoot></table>`,
    );
  });
  const notes = [
    testDays.length > 0 && 'An underlined day ends with a test.',
    absent.size > 0 && '✕ marks an absence.',
    leaves.some(({ size }) => size > 0) && '–– marks leave.',
    cover.some((row) => row.days.some(({ isShort }) => isShort)) && '! marks a room that is short.',
  ]
    .filter(Boolean)
    .join(' ');
  return section(title, gridKey(scenario), notes && note(notes), blocks);
}

export function byRoom(scenario: Scenario, { roster }: Policy, title = 'Roster by room'): Html {
  const { calendar, rooms, shifts, staff } = scenario;
  const weeks = inBlocks(range(calendar.days), 7).map((days) => days.filter((day) => calendar.open[day]));
  const tables = weeks
    .filter(({ length }) => length > 0)
    .map((days) => {
      const teams = days.map((day) => occupants(scenario, roster, day));
      const rows = rooms.flatMap((room, index) =>
        shifts.map((shift, duty) => [
          html`<b>${room.name}</b>${shifts.length > 1 && `, ${shift.name}`}`,
          ...days.map((day, place) =>
            teams[place][index]
              .flatMap((line) =>
                roster[line].pattern[day] === duty + 1 ? [staff[roster[line].person].name] : [],
              )
              .map((name, order, names) => html`<span>${name}${order + 1 < names.length && ','}</span> `),
          ),
        ]),
      );
      const heads = days.map((day) => shortDate(calendar, day) + (calendar.start ? '' : ` ${day + 1}`));
      return table(title, [['', ...heads], ...rows], 'lists');
    });
  return section(title, tables);
}

function inBlocks(days: readonly number[], size: number): number[][] {
  return range(Math.ceil(days.length / size)).map((block) => days.slice(block * size, (block + 1) * size));
}
