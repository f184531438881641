import { range, tintOf } from '@rotaguard/scenario';
import type { JSX } from 'preact';
import { type Meaning, shiftName } from '../../month/codes.js';
import { runName } from '../../month/days.js';
import { clearMarks, enter, swap, wish } from '../../month/edits.js';
import { isAmong, type Month } from '../../month/month.js';
import { Menu, optionsOf, Select } from '../parts.js';
import { focusGrid } from './grid.js';
import { withPinsToggled } from './keys.js';
import { type GridProps, sidesOf, spotAt, spotsOf } from './selection.js';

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
  const choices = optionsOf(
    range(shifts.length).flatMap((shift) => range(rooms.length).map((room) => ({ duty: shift + 1, room }))),
    ({ duty, room }) => shiftName(frame, { shift: shifts[duty - 1].name, room: rooms[room].name }),
  );
  const hasShifts = shifts.length > 1;
  const wishes = optionsOf<{ shift?: string; want: boolean }>(
    [
      { want: false },
      ...(hasShifts ? [true, false] : [true]).flatMap((want) =>
        shifts.map((shift) => ({ shift: shift.name, want })),
      ),
    ],
    ({ shift, want }) =>
      shift ? `Asks ${want ? 'to' : 'not to'} work ${hasShifts ? shift : ''}` : 'Asks to be off',
  );
  const others = board.lines.flatMap(({ pattern, rooms: places }, index) => {
    const other = staff[index].name;
    return index === person
      ? []
      : [[other, `${other} (${codes.of(pattern[day], places[day]) || 'off'})`] as const];
  });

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
          {faults.length > 0 && faults[0].message}
          {faults.length > 1 && ` And ${faults.length - 1} more.`}
        </p>
      </div>
      <div class="buttons">
        <Select
          label="Until"
          options={optionsOf(range(calendar.days).slice(days[0]), (last) =>
            last === days[0] ? 'One day' : `To ${dayNames[last]}`,
          )}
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
        <button onClick={() => apply((latest) => withPinsToggled(latest, props))}>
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
