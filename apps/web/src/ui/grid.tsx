import { cellLabeller } from '@rotaguard/report';
import {
  amend,
  describeDay,
  everyLine,
  type Finding,
  type Policy,
  range,
  REST,
  type Scenario,
  tintOf,
  weekdayOf,
  WEEKDAYS,
} from '@rotaguard/scenario';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { locate, type Spot } from '../work.js';

export interface Place {
  readonly person: number;
  readonly day: number;
}

interface Props {
  readonly scenario: Scenario;
  readonly policy: Required<Policy>;
  readonly pins: readonly Spot[];
  readonly changed: readonly Spot[];
  readonly brokenRules: readonly Finding[];
  readonly selected: Place;
  readonly onSelect: (place: Place) => void;
  readonly onEdit: () => void;
}

const STEPS: Partial<Record<string, readonly [number, number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-10, 0],
  PageDown: [10, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

export function describeDuty({ shifts, rooms }: Scenario, duty: number, room: number): string {
  return duty === REST
    ? 'Off'
    : shifts.length > 1
      ? `${shifts[duty - 1].name} in ${rooms[room].name}`
      : rooms[room].name;
}

/** The roster by person. It is one stop for the Tab key; the arrows move within it, and Enter edits. */
export function Grid({
  scenario,
  policy,
  pins,
  changed,
  brokenRules,
  selected,
  onSelect,
  onEdit,
}: Props): JSX.Element {
  const { calendar, staff } = scenario;
  const days = range(calendar.days);
  const { testDays } = amend(scenario, policy);

  const rowAt = useMemo(() => {
    const labelOf = cellLabeller(scenario);
    const setOf = (places: readonly Place[]): Set<number> =>
      new Set(places.map(({ person, day }) => person * calendar.days + day));
    const marks = Object.entries({
      pinned: setOf(locate(scenario, pins)),
      changed: setOf(locate(scenario, changed)),
      absent: setOf(policy.absences),
    });
    const inBreach = new Set(brokenRules.map(({ person }) => person));
    const lines = everyLine(scenario, policy.roster);
    const draw = (person: number, selectedDay?: number): JSX.Element => {
      const { pattern, rooms } = lines[person];
      const cells = days.map((day) => {
        const own = marks.flatMap(([mark, set]) => (set.has(person * calendar.days + day) ? [mark] : []));
        return (
          <td
            key={day}
            role="gridcell"
            tabIndex={day === selectedDay ? 0 : -1}
            aria-selected={day === selectedDay}
            aria-label={[
              `${staff[person].name}, ${describeDay(calendar, day)}: ${describeDuty(scenario, pattern[day], rooms[day])}`,
              ...own,
            ].join(', ')}
            class={[...own, calendar.open[day] ? '' : 'closed'].join(' ')}
            style={
              pattern[day] === REST
                ? undefined
                : { backgroundColor: tintOf(scenario, pattern[day], rooms[day]) }
            }
            onFocus={() => onSelect({ person, day })}
          >
            {labelOf(pattern[day], rooms[day]) || (own.includes('absent') && '✕')}
          </td>
        );
      });
      const isInBreach = inBreach.has(staff[person].name);
      return (
        <tr key={person}>
          <th scope="row" class={isInBreach ? 'breach' : undefined}>
            {staff[person].name}
            {isInBreach && ' !'}
          </th>
          {cells}
        </tr>
      );
    };
    // A row that is drawn once is skipped when the selection moves, which keeps 200 of them quick.
    const plain = staff.map((_, person) => draw(person));
    return (person: number, selectedDay?: number) =>
      selectedDay === undefined ? plain[person] : draw(person, selectedDay);
  }, [scenario, policy, pins, changed, brokenRules]);

  function onKeyDown(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (!step && event.key !== 'Enter') return;
    event.preventDefault();
    if (!step) return onEdit();
    const within = (index: number, count: number): number => Math.max(0, Math.min(count - 1, index));
    const { rows } = (event.currentTarget as HTMLTableElement).tBodies[0];
    rows[within(selected.person + step[0], staff.length)].cells[
      1 + within(selected.day + step[1], calendar.days)
    ].focus();
  }

  const shortDays = new Set(brokenRules.flatMap(({ room, day }) => (room === undefined ? [] : [day])));
  return (
    <div class="scroll tall">
      <table class="grid" role="grid" aria-label="Roster by person" onKeyDown={onKeyDown}>
        <thead>
          <tr>
            <th scope="col">{calendar.start ?? 'Day'}</th>
            {days.map((day) => (
              <th
                key={day}
                scope="col"
                class={`${testDays.includes(day) ? 'test' : ''} ${shortDays.has(day + 1) ? 'breach' : ''}`}
              >
                {WEEKDAYS[weekdayOf(calendar, day)].slice(0, 2)}
                <br />
                {day + 1}
                {shortDays.has(day + 1) && '!'}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {staff.map((_, person) => rowAt(person, person === selected.person ? selected.day : undefined))}
        </tbody>
      </table>
    </div>
  );
}
