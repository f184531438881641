import { WEEKDAYS } from '@rotaguard/scenario';
import { datesItem } from '@rotaguard/scenario/internal';
import { earliest, isDate, latest } from '@rotaguard/ward/internal';
import type { JSX } from 'preact';
import { datesOfItem, type DayItem, type DayList, itemsOf } from '../../ward/days.js';
import { Menu, type Options } from '../parts.js';
import { Typed } from '../typed.js';
import { type Blank, Chip } from './controls.js';
import { useValue } from './form.js';

export function DayPicker({
  label,
  date = '',
  onPick,
}: {
  readonly label: string;
  readonly date?: string;
  readonly onPick: (date: string) => string | undefined;
}): JSX.Element {
  return (
    <Typed
      label={label}
      type="date"
      value={date}
      onDone={(text) => (isDate(text) ? onPick(text) : 'Choose a date.')}
    />
  );
}

export function Day({ at, label }: Blank): JSX.Element {
  const [value = '', set] = useValue<DayItem>(at);
  return <DayPicker label={label} date={datesOfItem(value)?.from} onPick={set} />;
}

const RECURRING: Options<string> = [
  ['weekdays', 'weekdays'],
  ['weekends', 'weekends'],
  ['holidays', 'holidays'],
  ...WEEKDAYS.map((name) => [name.slice(0, 3).toLowerCase(), `${name}s`] as const),
];

/** @param none What holds if there are none. Without it, the list stays, though empty. */
export function Days({ at, label, none }: Blank & { readonly none?: string }): JSX.Element {
  const [value, set, { when }] = useValue<DayList>(at);
  const items = itemsOf(value);
  const chips = items.map((item, index) => {
    const run = datesOfItem(item);
    const name = RECURRING.find(([each]) => each === String(item).toLowerCase())?.[1] ?? String(item);
    const pick = (first: string, last: string): undefined => set(items.with(index, datesItem(first, last)));
    return (
      <Chip
        key={index}
        name={name}
        onRemove={() => set(items.length > 1 || none === undefined ? items.toSpliced(index, 1) : undefined)}
      >
        {run ? (
          <>
            <DayPicker
              label={`${label}: from`}
              date={run.from}
              onPick={(day) => pick(day, run.from === run.until ? day : latest(day, run.until))}
            />{' '}
            to{' '}
            <DayPicker
              label={`${label}: to`}
              date={run.until}
              onPick={(day) => pick(earliest(day, run.from), day)}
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
        options={[[when.on, 'Certain dates'], ...RECURRING.filter(([each]) => !items.includes(each))]}
        onChoose={(item) => set([...items, item])}
      />
    </span>
  );
}
