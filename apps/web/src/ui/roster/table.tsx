// The parts of a roster's table that the screen and the wall have in common.
import { range, tintOf } from '@rotaguard/scenario';
import { lacksText, ownShifts } from '@rotaguard/scenario/internal';
import { today } from '@rotaguard/ward/internal';
import type { JSX } from 'preact';
import type { Board, Day } from '../../ward/board.js';
import { AWAY_NAMES } from '../../ward/codes.js';
import { partsOf } from '../../ward/days.js';

interface Props {
  readonly board: Board;
  readonly days: readonly number[];
  /** The headings of the totals at the end of each row. */
  readonly totals: readonly string[];
}

/** @param after For a cell among the totals, which stay in view: how many of them follow it. */
const spanning = (colSpan: number, after = 0): object => ({
  colSpan,
  style: `--span:${colSpan};--after:${after}`,
});

/** A line is drawn after the last day of each of the ward's weeks. */
export const weekClass = (intoWeek: number, day: number): string =>
  (intoWeek + day) % 7 === 6 ? ' ends-week' : '';

export function Head({
  board: { dates, pastDays, emptyDays, isShaded, isHoliday, dayNames, intoWeek },
  days,
  totals,
}: Props): JSX.Element {
  const parts = days.map((day) => partsOf(dates[day]));
  const firsts = range(days.length).filter((place) => place === 0 || parts[place].number === 1);
  const ofHours = totals.indexOf('Balance') + 1;
  const now = dates.indexOf(today());
  return (
    <thead>
      <tr class="months" aria-rowindex={1}>
        <td />
        {firsts.map((place, index) => (
          <th key={place} {...spanning((firsts.at(index + 1) ?? days.length) - place)}>
            <span>{`${parts[place].month} ${parts[place].year}`}</span>
          </th>
        ))}
        {ofHours > 0 && (
          <td {...spanning(ofHours, totals.length - ofHours)} class="hours beside">
            {emptyDays > 0
              ? `${ofHours > 2 ? 'Hours from' : 'From'} ${dayNames[emptyDays].slice(4)}`
              : 'Hours'}
          </td>
        )}
        {totals.length > 0 && <td {...spanning(totals.length - ofHours)} class="beside" />}
      </tr>
      <tr aria-rowindex={2}>
        <th scope="col">Name</th>
        {days.map((day, place) => (
          <th
            key={day}
            scope="col"
            aria-label={`${dayNames[day]}${isHoliday[day] ? ', a holiday' : ''}${day < pastDays ? ', past' : ''}`}
            title={isHoliday[day] ? 'A holiday' : undefined}
            class={`${isShaded[day] ? 'shaded' : ''}${isHoliday[day] ? ' holiday' : ''}${weekClass(intoWeek, day)} ${day === now ? 'today' : day < pastDays ? 'past' : ''}`}
          >
            <small>{parts[place].weekday.slice(0, 2)}</small>
            {parts[place].number}
          </th>
        ))}
        {totals.map((name, index) => (
          <th
            key={name}
            scope="col"
            class="total beside"
            style={`--after:${totals.length - 1 - index}`}
            aria-label={name}
          >
            {name === 'Weekends' ? 'W/ends' : name}
          </th>
        ))}
      </tr>
    </thead>
  );
}

export function Columns({ days, totals }: Omit<Props, 'board'>): JSX.Element {
  return (
    <colgroup>
      <col class="names" />
      <col span={days.length} class="days" />
      {totals.length > 0 && <col span={totals.length} class="totals" />}
    </colgroup>
  );
}

export const totalCells = (totals: readonly string[]): JSX.Element[] =>
  totals.map((total, index) => (
    <td key={`total${index}`} class="total beside" style={`--after:${totals.length - 1 - index}`}>
      {total}
    </td>
  ));

export function classOf({ code, away, marks }: Day, isShaded: boolean): string {
  return `${away ?? ''}${isShaded ? ' shaded' : ''}${code.length > 2 ? ' small' : ''} ${marks.map(({ mark }) => mark).join(' ')}`;
}

/** What the shifts of some days lack besides people, such as "Night on Tue 12 Jan lacks 1 senior". */
export function lacksIn({ cover, isRostered, dayNames, frame }: Board, days: readonly number[]): string[] {
  return days.flatMap((day) =>
    cover.flatMap(({ period, days: own }) => {
      const { lacks = [] } = own[day];
      const shift = cover.length > 1 ? `${frame.periods[period]} on ` : '';
      return isRostered[day] && lacks.length > 0 ? `${shift}${dayNames[day]} lacks ${lacksText(lacks)}.` : [];
    }),
  );
}

/** A shift has a mark for each skilled person that it lacks, as far as they fit. */
const MOST_MARKS = 3;

export function CoverRows({
  board,
  days,
  totals,
  firstRow,
}: Props & { readonly firstRow?: number }): JSX.Element {
  const { frame, cover } = board;
  return (
    <tfoot class={cover.length > 4 ? 'many' : undefined}>
      {cover.map((row, place) => (
        <tr key={place} aria-rowindex={firstRow && firstRow + place}>
          <th scope="row">{cover.length > 1 ? `On ${frame.periods[row.period]}` : 'At work'}</th>
          {days.map((day) => {
            const { have, need, lacks = [] } = row.days[day];
            const isShort = board.isRostered[day] && row.days[day].isShort;
            const marks = '!'.repeat(
              Math.min(MOST_MARKS, lacks.reduce((sum, { count }) => sum + count, 0) || 1),
            );
            return (
              <td
                key={day}
                class={`${isShort ? 'short' : ''} ${day < board.pastDays ? 'past' : ''}${weekClass(board.intoWeek, day)}`}
                title={`${have} of ${need} needed${isShort ? `, short${lacks.length > 0 ? ` of ${lacksText(lacks)}` : ''}` : ''}`}
              >
                {frame.calendar.open[day] &&
                  (have < need ? `${have}/${need}` : isShort ? `${have}${marks}` : have)}
              </td>
            );
          })}
          {totals.length > 0 && <td {...spanning(totals.length)} class="beside" />}
        </tr>
      ))}
    </tfoot>
  );
}

const clock = (minutes: number): string => new Date(60_000 * minutes).toISOString().slice(11, 16);

/** What the codes mean. */
export function Key({
  board: { frame, codes, isHoliday },
  absent,
}: {
  readonly board: Board;
  /** The one code for leave and sickness, where they are not told apart. */
  readonly absent?: string;
}): JSX.Element {
  const [{ rooms }, shifts] = [frame, ownShifts(frame)];
  const call = shifts.findIndex(({ onCall }) => onCall);
  const item = (code: string, words: string, className?: string, tint?: string): JSX.Element => (
    <li key={code + words}>
      <b class={className} style={{ backgroundColor: tint }}>
        {code}
      </b>{' '}
      {words}
    </li>
  );
  const isNumbered = rooms.every((_, room) =>
    shifts.every(
      ({ booked }, shift) => booked === true || codes.of(shift + 1, room).endsWith(String(room + 1)),
    ),
  );
  return (
    <ul class="key plain">
      {(shifts.length > 1 || rooms.length === 1) &&
        shifts.map(({ name, start, end, onCall }, shift) =>
          item(
            codes.shifts[shift],
            `${name}${start === undefined ? '' : ` ${clock(start)}${end === undefined ? '' : `–${clock(end)}`}`}${onCall ? ', from home' : ''}`,
            undefined,
            tintOf(frame, shift + 1, 0),
          ),
        )}
      {call >= 0 && item(`+${codes.shifts[call]}`, `${shifts[call].name} on top of the shift`)}
      {rooms.length > 1 &&
        rooms.map(({ name }, room) =>
          item(
            isNumbered
              ? String(room + 1)
              : shifts.flatMap(({ booked }, shift) => (booked ? [] : codes.of(shift + 1, room))).join(' '),
            name,
            undefined,
            shifts.length > 1 ? undefined : tintOf(frame, 1, room),
          ),
        )}
      {absent
        ? item(absent, 'Absent', 'leave')
        : (['paidLeave', 'leave', 'sick'] as const).map((away) =>
            item(codes.away[away], AWAY_NAMES[away], away),
          )}
      {isHoliday.includes(true) && item('', 'Holiday', 'holiday')}
      {item('', 'Test at the end of the day', 'test')}
    </ul>
  );
}
