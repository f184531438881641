import { range, tintOf } from '@rotaguard/scenario';
import type { JSX } from 'preact';
import { type Meaning, shiftName } from '../../month/codes.js';
import { runName } from '../../month/days.js';
import { clearMarks, enter, swap, wish } from '../../month/edits.js';
import { isAmong, type Month } from '../../month/month.js';
import { sentence } from '../../month/plain-words.js';
import { Menu, Select } from '../parts.js';
import { focusGrid, type GridProps } from './grid.js';
import { togglePins } from './keys.js';
import { sidesOf, spotAt, spotsOf } from './selection.js';

/** With more choices than this, they go in a list. */
const MOST_BUTTONS = 4;

/** Says what is selected, and has a button for all that can be done to it. */
export function Editor(props: GridProps): JSX.Element {
  const { month, board, check, selection, onSelect, edit } = props;
  const { frame, codes, dayNames } = board;
  const { staff, shifts, rooms, calendar } = frame;
  const [{ people, days }, { person, day }] = [sidesOf(selection), selection.from];
  const [{ name }, shown, spots] = [staff[person], board.row(person).days[day], spotsOf(board, selection)];

  function apply(change: (latest: Month) => Month): void {
    edit(change);
    focusGrid();
  }
  const set = (meaning: Meaning): void => apply((latest) => enter(latest, frame, spots, meaning));
  const choices = range(shifts.length).flatMap((shift) =>
    range(rooms.length).map(
      (room) =>
        [
          { duty: shift + 1, room },
          shiftName(frame, { shift: shifts[shift].name, room: rooms[room].name }),
        ] as const,
    ),
  );
  const wishes = [
    [{ want: false }, 'Asks to be off'] as const,
    ...shifts.map(
      (shift) =>
        [{ shift: shift.name, want: true }, `Asks to work ${shifts.length > 1 ? shift.name : ''}`] as const,
    ),
    ...(shifts.length > 1
      ? shifts.map((shift) => [{ shift: shift.name, want: false }, `Asks not to work ${shift.name}`] as const)
      : []),
  ];
  const others = staff.flatMap((other, index) =>
    index === person
      ? []
      : [
          [
            other.name,
            `${other.name} (${board.lines[index].pattern[day] ? codes.of(board.lines[index].pattern[day], board.lines[index].rooms[day]) : 'off'})`,
          ] as const,
        ],
  );

  const { broken = [], gaps = [] } = (board.hasRoster ? check.value : undefined) ?? {};
  const faults = [
    ...broken.filter((each) => each.person === name && (each.day ?? day + 1) === day + 1),
    ...[...broken, ...gaps].filter((each) => each.room !== undefined && each.day === day + 1),
  ];
  return (
    <section class="editor" aria-label="The selected days">
      <div class="about">
        <p>
          <b>
            {people[0] === people[1] ? name : `${people[1] - people[0] + 1} people`},{' '}
            {runName(calendar, days)}
          </b>
          {spots.length === 1 && `: ${[shown.name, ...shown.marks.map(({ words }) => words)].join('. ')}.`}
        </p>
        <p class="fault" title={faults.map(({ message }) => message).join('\n')}>
          {faults.length > 0 && sentence(faults[0].message)}
          {faults.length > 1 && ` And ${faults.length - 1} more.`}
        </p>
      </div>
      <div class="buttons">
        <Select
          label="Until"
          options={range(calendar.days)
            .slice(days[0])
            .map((last) => [last, last === days[0] ? 'One day' : `To ${dayNames[last]}`] as const)}
          value={days[1]}
          onChoose={(last) =>
            onSelect({ from: { person, day: days[0] }, to: { ...selection.to, day: last } })
          }
        />
        {choices.length > MOST_BUTTONS ? (
          <Menu label="Shift" options={choices} onChoose={set} />
        ) : (
          choices.map(([meaning, words]) => (
            <button
              key={words}
              style={{ backgroundColor: tintOf(frame, meaning.duty, meaning.room) }}
              onClick={() => set(meaning)}
            >
              {words}
            </button>
          ))
        )}
        <button onClick={() => set('off')}>Off</button>
        <button onClick={() => set('paidLeave')}>Book leave</button>
        <button onClick={() => set('sick')}>Sick</button>
        <button
          onClick={() => {
            togglePins(props);
            focusGrid();
          }}
        >
          {isAmong(month.pins, spotAt(board, selection.from)) ? 'Unpin' : 'Pin'}
        </button>
        <Menu
          label="Swap with"
          options={people[0] === people[1] ? others : []}
          onChoose={(other) => apply((latest) => swap(latest, spots, other))}
        />
        <Menu<() => void>
          label="More"
          options={[
            [() => set('leave'), 'Book unpaid leave'],
            ...wishes.map(
              ([wanted, words]) => [() => apply((latest) => wish(latest, spots, wanted)), words] as const,
            ),
            [() => apply((latest) => clearMarks(latest, spots)), 'Clear leave, sickness, wishes and pins'],
            [() => apply((latest) => ({ ...latest, pins: [] })), 'Unpin the whole roster'],
          ]}
          onChoose={(action) => action()}
        />
      </div>
    </section>
  );
}
