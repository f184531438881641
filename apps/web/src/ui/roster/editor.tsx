import { range, tintOf } from '@rotaguard/scenario';
import { ownShifts } from '@rotaguard/scenario/internal';
import type { Edit, Ward } from '@rotaguard/ward';
import { pin } from '@rotaguard/ward/internal';
import type { JSX } from 'preact';
import { type Meaning, shiftName } from '../../ward/codes.js';
import { datesName } from '../../ward/days.js';
import { clearWishes, note, WISH_POINTS } from '../../ward/edits.js';
import { Menu, type Options, optionsOf, Select } from '../parts.js';
import { clearAway, isPinned, put, swapWith, togglePins } from './actions.js';
import { focusGrid } from './grid.js';
import { type GridProps, sidesOf, spotsOf, whole } from './selection.js';

/** With more choices than this, they go in a list. */
const MOST_BUTTONS = 4;

/** Says what is selected, and has a button for all that can be done to it. */
export function Editor(props: GridProps): JSX.Element {
  const { board, check, selection, onSelect, edit } = props;
  const { frame, ids, codes, dates, dayNames } = board;
  const [{ staff, rooms, calendar }, shifts] = [frame, ownShifts(frame)];
  const [{ people, days }, { person, day }] = [sidesOf(selection), selection.from];
  const [{ name }, shown, spots] = [staff[person], board.row(person).days[day], spotsOf(board, selection)];

  const doing = (action: () => void) => (): void => {
    action();
    focusGrid();
  };
  const editing = (make: (ward: Ward) => Edit): (() => void) => doing(() => edit(make));
  const set = (meaning: Meaning): void => doing(() => put(props, [[meaning, spots]]))();
  const inRooms = (duty: number): { duty: number; room: number }[] =>
    range(shifts[duty - 1].booked ? 1 : rooms.length).map((room) => ({ duty, room }));
  const choices = shifts.flatMap(({ name: own, onCall }, shift): Options<Exclude<Meaning, string>> => [
    ...optionsOf(inRooms(shift + 1), ({ duty, room }) => shiftName(frame, duty, room)),
    ...(onCall ? [[{ duty: shift + 1, isAdded: true }, `Add ${own} on top`] as const] : []),
  ]);
  const wishes = [
    [{ want: false }, 'Asks to be off'] as const,
    ...(shifts.length > 1
      ? [true, false].flatMap((want) =>
          shifts.flatMap((each, shift) =>
            each.booked
              ? []
              : [
                  [
                    { shift: ids.shifts[shift], want },
                    `Asks ${want ? 'to' : 'not to'} work ${each.name}`,
                  ] as const,
                ],
          ),
        )
      : [[{ want: true }, 'Asks to work'] as const]),
  ];
  const others = board.lines.flatMap(({ pattern, rooms: places }, index) => {
    const other = staff[index].name;
    return index === person
      ? []
      : [[ids.staff[index], `${other} (${codes.of(pattern[day], places[day]) || 'off'})`] as const];
  });

  const { broken = [], gaps = [] } = check.value ?? {};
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
            {datesName({ from: dates[days[0]], until: dates[days[1]] })}
          </b>
          {spots.length === 1 &&
            `: ${[shown.name, ...shown.marks.map(({ words }) => words), ...(board.isHoliday[day] ? ['A holiday'] : []), ...(day < board.pastDays ? ['This day is past'] : [])].join('. ')}.`}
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
              style={{ backgroundColor: tintOf(frame, meaning.duty, meaning.room ?? 0) }}
              onClick={() => set(meaning)}
            >
              {words}
            </button>
          ))
        )}
        <button onClick={() => set('off')}>Off</button>
        <button onClick={() => set('paidLeave')}>Book leave</button>
        <button onClick={() => set('sick')}>Sick</button>
        <button onClick={doing(() => togglePins(props))}>{isPinned(props) ? 'Unpin' : 'Pin'}</button>
        <Menu
          label="Swap with"
          options={people[0] === people[1] ? others : []}
          onChoose={(other) => doing(() => swapWith(props, other))()}
        />
        <Menu<() => void>
          label="More"
          options={[
            [() => set('leave'), 'Book unpaid leave'],
            [doing(() => clearAway(props)), 'Clear leave and sickness'],
            ...wishes.map(
              ([wanted, words]) =>
                [
                  editing((ward) => note(ward, spots, { kind: 'wish', ...wanted, weight: WISH_POINTS })),
                  words,
                ] as const,
            ),
            [editing((ward) => clearWishes(ward, spots)), 'Clear wishes and pins'],
            [editing((ward) => pin(ward, spotsOf(board, whole(board)), false)), 'Unpin all the days on show'],
          ]}
          onChoose={(action) => action()}
        />
      </div>
    </section>
  );
}
