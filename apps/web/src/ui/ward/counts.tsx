// What a limit or a share counts, and over what time.
import type { Path } from '@rotaguard/scenario';
import type { JSX } from 'preact';
import { hoursTyped } from '../../ward/settings.js';
import { Menu, type Options, optionsOf, Select } from '../parts.js';
import { Typed } from '../typed.js';
import { Amount, Choice, Several } from './controls.js';
import { Days } from './day-controls.js';
import { has, namesOf, useForm, useValue } from './form.js';
import { nightOf, shiftsOf } from './names.js';

type At = Readonly<{ at: Path }>;

const COUNTS: Options<string> = [
  ...optionsOf(['hours', 'days', 'weekends']),
  ['missedWishes', 'refused wishes'],
];

/** "days of Night in East on Sundays". */
export function Count({ at }: At): JSX.Element {
  const form = useForm();
  const rooms = namesOf(form.input.rooms);
  return (
    <>
      <Choice at={[...at, 'count']} label="What is counted" options={COUNTS} />
      {has(form, at, 'shift') && (
        <>
          of <Several at={[...at, 'shift']} label="the shifts that count" options={shiftsOf(form)} />
        </>
      )}
      {has(form, at, 'room') && (
        <>
          in <Several at={[...at, 'room']} label="the rooms that count" options={optionsOf(rooms)} />
        </>
      )}
      {has(form, at, 'days') && (
        <>
          on <Days at={[...at, 'days']} label="the days that count" none="any day" />
        </>
      )}
    </>
  );
}

export function Narrower({ at }: At): JSX.Element {
  const form = useForm();
  const rooms = namesOf(form.input.rooms);
  const narrowings = [
    [['shift', [nightOf(form)]], 'Only certain shifts'] as const,
    ...(rooms.length > 1 ? [[['room', rooms.slice(0, 1)], 'Only certain rooms'] as const] : []),
    [['days', ['weekends']], 'Only certain days'] as const,
  ].filter(([[key]]) => !has(form, at, key));
  return (
    <span class="line end" role="group" aria-label="What else narrows the count">
      <Menu<readonly [string, readonly string[]]>
        label="Only some shifts, rooms or days"
        text="Only…"
        options={narrowings}
        onChoose={([key, value]) => form.set([...at, key], value)}
      />
    </span>
  );
}

/** The window of a limit. */
export function Per({ at }: At): JSX.Element {
  const [value, set] = useValue<string | number>(at);
  const hours = /^([\d.]+) ?h/i.exec(String(value))?.[1];
  const isWhole = value === undefined || value === 'horizon';
  const isDays = !isWhole && value !== 'week' && hours === undefined;
  function setHours(text: string): string | undefined {
    const typed = hoursTyped(text, Infinity);
    if (!typed || !Number.isInteger(typed)) return 'A whole number of hours is needed.';
    set(`${typed}h`);
    return undefined;
  }
  return (
    <>
      <Select
        label="Over what time"
        options={[
          ['week', 'in each week.'],
          [isWhole ? value : undefined, 'in the whole period.'],
          [isDays ? value : 14, 'in any run of days:'],
          [hours ? value : '168h', 'in any run of hours:'],
        ]}
        value={value}
        onChoose={set}
      />
      {isDays && (
        <span class="line">
          <Amount at={at} label="Days running" /> days.
        </span>
      )}
      {hours && (
        <span class="line">
          <Typed label="Hours running" kind="number" value={hours} onDone={setHours} /> hours.
        </span>
      )}
    </>
  );
}
