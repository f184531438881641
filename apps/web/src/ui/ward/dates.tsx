import { WEEKDAYS } from '@rotaguard/scenario';
import { type Settings, periodAt } from '@rotaguard/ward';
import { rhythmOn } from '@rotaguard/ward/internal';
import type { JSX } from 'preact';
import { duringWithYear } from '../../ward/days.js';
import { extrasOf } from '../../ward/extras.js';
import { type Options, optionsOf, Select } from '../parts.js';
import { Typed } from '../typed.js';
import { Amount, Choice } from './controls.js';
import { DayPicker, Days } from './day-controls.js';
import { useForm } from './form.js';
import { Holidays } from './holidays.js';
import { Faults } from './sentences.js';

/** "New York (America)". */
function zoneName(zone: string): string {
  const steps = zone.replaceAll('_', ' ').split('/');
  return steps.length > 1 ? `${steps[steps.length - 1]} (${steps[0]})` : zone;
}

/** By their towns, so that typing finds one. */
const zones = (own?: string): Options<string | undefined> => [
  [undefined, 'a place where they never change'],
  ...optionsOf([...new Set([...Intl.supportedValuesOf('timeZone'), 'UTC', own ?? 'UTC'])], zoneName).toSorted(
    (a, b) => a[1].localeCompare(b[1]),
  ),
];

export function Dates(): JSX.Element {
  const { ward, input, when, set, change } = useForm();
  const { period, start } = rhythmOn(ward, when.on);
  const [own, isNew] = [periodAt(ward, when.on), extrasOf(ward).step !== undefined];
  const setHorizon = (values: Partial<Settings['horizon']>): undefined =>
    change((settings) => ({ ...settings, horizon: { ...settings.horizon, ...values } }));
  return (
    <>
      <p class="line">
        The ward is called{' '}
        <Typed
          label="Name of the ward"
          kind="long"
          value={input.title ?? ''}
          onDone={(title) => set(['title'], title || undefined)}
        />
        <Faults under={['title']} />
      </p>
      <p class="line">
        A roster period lasts
        <Select
          label="How long a period is"
          options={optionsOf([true, false], (isMonth) => (isMonth ? 'a calendar month' : 'a number of days'))}
          value={period === 'month'}
          onChoose={(isMonth) =>
            setHorizon({ period: isMonth ? 'month' : 28, periodStart: when.from ?? own.from })
          }
        />
        {period !== 'month' && <Amount at={['horizon', 'period']} label="Days in a period" />}
      </p>
      {(isNew || period !== 'month') && (
        <p class="line">
          {isNew ? 'The first roster starts on' : 'A period starts on'}{' '}
          <DayPicker
            label="First day"
            date={isNew ? start : own.from}
            onPick={(date) =>
              period === 'month' && !date.endsWith('-01')
                ? 'A calendar month starts on the 1st. To start on another day, choose a number of days above.'
                : setHorizon({ periodStart: date, ...(isNew && { start: date }) })
            }
          />
        </p>
      )}
      <p class="help">
        So one period runs {duringWithYear(own)}. Hours and other totals are counted over each period.
      </p>
      <p class="line">
        A week starts on{' '}
        <Choice
          at={['horizon', 'weekStarts']}
          label="First day of the week"
          options={WEEKDAYS.map((name, day) => [
            day > 0 || input.horizon.weekStarts ? name.slice(0, 3).toLowerCase() : undefined,
            name,
          ])}
        />
      </p>
      <p class="line">
        The clocks are those of{' '}
        <Choice at={['horizon', 'timeZone']} label="Time zone" options={zones(input.horizon.timeZone)} />
        <span class="help">When they change, a night is an hour longer or shorter.</span>
      </p>
      <p class="line">
        The ward is closed on <Days at={['horizon', 'closed']} label="the closed days" none="no days" />
        <Faults under={['horizon']} isOwn={(path) => path[1] !== 'holidays'} />
      </p>
      <Holidays />
    </>
  );
}
