// The parts of a roster's table that the screen and the wall have in common.
import { range, tintOf } from '@rotaguard/scenario';
import { TOTALS } from '@rotaguard/scenario/internal';
import { today } from '@rotaguard/ward/internal';
import type { JSX } from 'preact';
import type { Board, Day } from '../../ward/board.js';
import { AWAY_NAMES } from '../../ward/codes.js';
import { partsOf } from '../../ward/days.js';

interface Props {
  readonly board: Board;
  readonly days: readonly number[];
  readonly hasTotals: boolean;
}

const spanning = (colSpan: number): object => ({ colSpan, style: `--span:${colSpan}` });

export function Head({
  board: { dates, pastDays, isShaded, dayNames },
  days,
  hasTotals,
}: Props): JSX.Element {
  const parts = days.map((day) => partsOf(dates[day]));
  const firsts = range(days.length).filter((place) => place === 0 || parts[place].number === 1);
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
        {hasTotals && <td {...spanning(TOTALS.length)} />}
      </tr>
      <tr aria-rowindex={2}>
        <th scope="col">Name</th>
        {days.map((day, place) => (
          <th
            key={day}
            scope="col"
            aria-label={`${dayNames[day]}${day < pastDays ? ', past' : ''}`}
            class={`${isShaded[day] ? 'shaded' : ''} ${day === now ? 'today' : day < pastDays ? 'past' : ''}`}
          >
            <small>{parts[place].weekday.slice(0, 2)}</small>
            {parts[place].number}
          </th>
        ))}
        {hasTotals &&
          TOTALS.map((name) => (
            <th key={name} scope="col" class="total" aria-label={name}>
              {name === 'Weekends' ? 'W/ends' : name}
            </th>
          ))}
      </tr>
    </thead>
  );
}

export function Columns({ days, hasTotals }: Omit<Props, 'board'>): JSX.Element {
  return (
    <colgroup>
      <col class="names" />
      <col span={days.length} class="days" />
      {hasTotals && <col span={TOTALS.length} class="totals" />}
    </colgroup>
  );
}

export const totalCells = (totals: readonly number[]): JSX.Element[] =>
  totals.map((total, index) => (
    <td key={`total${index}`} class="total">
      {Number(total.toFixed(1))}
    </td>
  ));

export function classOf({ code, away, marks }: Day, isShaded: boolean): string {
  return `${away ?? ''}${isShaded ? ' shaded' : ''}${code.length > 2 ? ' small' : ''} ${marks.map(({ mark }) => mark).join(' ')}`;
}

/** @param isShort Whether a part of a day lacks people or a skill. */
export function CoverRows({
  board,
  days,
  hasTotals,
  isShort,
  firstRow,
}: Props & {
  readonly firstRow?: number;
  readonly isShort: (period: number, day: number) => boolean;
}): JSX.Element {
  const { frame, cover } = board;
  return (
    <tfoot class={cover.length > 4 ? 'many' : undefined}>
      {cover.map((row, period) => (
        <tr key={period} aria-rowindex={firstRow && firstRow + period}>
          <th scope="row">{cover.length > 1 ? `On ${frame.periods[period]}` : 'At work'}</th>
          {days.map((day) => {
            const { have, need } = row.days[day];
            const lacks = board.isRostered[day] && (row.days[day].isShort || isShort(period, day));
            return (
              <td
                key={day}
                class={`${lacks ? 'short' : ''} ${day < board.pastDays ? 'past' : ''}`}
                title={`${have} of ${need} needed${lacks ? ', short' : ''}`}
              >
                {frame.calendar.open[day] && (have < need ? `${have}/${need}` : lacks ? `${have}!` : have)}
              </td>
            );
          })}
          {hasTotals && <td {...spanning(TOTALS.length)} />}
        </tr>
      ))}
    </tfoot>
  );
}

const clock = (minutes: number): string => new Date(60_000 * minutes).toISOString().slice(11, 16);

/** What the codes mean. */
export function Key({
  board: { frame, codes },
  absent,
}: {
  readonly board: Board;
  /** The one code for leave and sickness, where they are not told apart. */
  readonly absent?: string;
}): JSX.Element {
  const { shifts, rooms } = frame;
  const item = (code: string, words: string, className?: string, tint?: string): JSX.Element => (
    <li key={code + words}>
      <b class={className} style={{ backgroundColor: tint }}>
        {code}
      </b>{' '}
      {words}
    </li>
  );
  const isNumbered = rooms.every((_, room) =>
    shifts.every((__, shift) => codes.of(shift + 1, room).endsWith(String(room + 1))),
  );
  return (
    <ul class="key plain">
      {(shifts.length > 1 || rooms.length === 1) &&
        shifts.map(({ name, start, end }, shift) =>
          item(
            codes.shifts[shift],
            `${name}${start === undefined ? '' : ` ${clock(start)}${end === undefined ? '' : `–${clock(end)}`}`}`,
            undefined,
            tintOf(frame, shift + 1, 0),
          ),
        )}
      {rooms.length > 1 &&
        rooms.map(({ name }, room) =>
          item(
            isNumbered ? String(room + 1) : shifts.map((_, shift) => codes.of(shift + 1, room)).join(' '),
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
      {item('', 'Test at the end of the day', 'test')}
    </ul>
  );
}
