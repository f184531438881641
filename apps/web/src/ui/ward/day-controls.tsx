import { dateOf, WEEKDAYS } from '@rotaguard/scenario';
import { dayOfDate } from '@rotaguard/scenario/internal';
import type { JSX } from 'preact';
import { type DayItem, type DayList, itemOf, itemsOf, type Period, runOf } from '../../month/days.js';
import { Menu, type Options } from '../parts.js';
import { Typed } from '../typed.js';
import { type Blank, Chip } from './controls.js';
import { useValue } from './form.js';

/** A date picker, or a number in a period without dates. */
export function DayPicker({
  period,
  label,
  day,
  onPick,
}: {
  readonly period: Period;
  readonly label: string;
  readonly day?: number;
  readonly onPick: (day: number) => string | undefined;
}): JSX.Element {
  const { start } = period;
  function onDone(text: string): string | undefined {
    const picked = start ? dayOfDate(start, text) : Number(text) - 1;
    return Number.isInteger(picked) && Math.abs(picked) < 4000 && (start !== undefined || picked >= 0)
      ? onPick(picked)
      : 'Choose a day near this period.';
  }
  const value = day === undefined ? '' : String(dateOf(period, day) ?? day + 1);
  return start ? (
    <Typed label={label} type="date" value={value} onDone={onDone} />
  ) : (
    <>
      day <Typed label={label} kind="number" value={value} onDone={onDone} />
    </>
  );
}

export function Day({ at, label }: Blank): JSX.Element {
  const [value, set, { period }] = useValue<DayItem>(at);
  return (
    <DayPicker
      period={period}
      label={label}
      day={value === undefined ? value : runOf(period, value)?.[0]}
      onPick={(day) => set(itemOf(period, [day, day]))}
    />
  );
}

const RECURRING: Options<string> = [
  ['weekdays', 'weekdays'],
  ['weekends', 'weekends'],
  ...WEEKDAYS.map((name) => [name.slice(0, 3).toLowerCase(), `${name}s`] as const),
];

/** @param none What holds if there are none. Without it, the list stays, though empty. */
export function Days({ at, label, none }: Blank & { readonly none?: string }): JSX.Element {
  const [value, set, { period }] = useValue<DayList>(at);
  const items = itemsOf(value);
  const chips = items.map((item, index) => {
    const run = runOf(period, item);
    const name = RECURRING.find(([each]) => each === String(item).toLowerCase())?.[1] ?? String(item);
    const pick = (first: number, last: number): undefined =>
      set(items.with(index, itemOf(period, [first, last])));
    return (
      <Chip
        key={index}
        name={name}
        onRemove={() => set(items.length > 1 || none === undefined ? items.toSpliced(index, 1) : undefined)}
      >
        {run ? (
          <>
            <DayPicker
              period={period}
              label={`${label}: from`}
              day={run[0]}
              onPick={(day) => pick(day, run[0] === run[1] ? day : Math.max(day, run[1]))}
            />{' '}
            to{' '}
            <DayPicker
              period={period}
              label={`${label}: to`}
              day={run[1]}
              onPick={(day) => pick(Math.min(day, run[0]), day)}
            />
          </>
        ) : (
          name
        )}
      </Chip>
    );
  });
  return (
    <span class="line" role="group" aria-label={label}>
      {items.length === 0 && (value === undefined ? none : 'no days yet')}
      {chips}
      <Menu<DayItem>
        label={`Add to ${label}`}
        text="+"
        options={[
          [itemOf(period, [0, 0]), 'Certain dates'],
          ...RECURRING.filter(([each]) => !items.includes(each)),
        ]}
        onChoose={(item) => set([...items, item])}
      />
    </span>
  );
}

export function Time({ at, label }: Blank): JSX.Element {
  const [value = '', set] = useValue<string>(at);
  return (
    <Typed
      label={label}
      type="time"
      value={value && value.padStart(5, '0').replace(/^24/, '00')}
      onDone={(text) => set(text || undefined)}
    />
  );
}
