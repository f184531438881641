import { dateOf, LIMITS } from '@rotaguard/scenario';
import { dayOfDate } from '@rotaguard/scenario/internal';
import type { JSX } from 'preact';
import { withPeriod } from '../../month/period.js';
import { Typed } from '../typed.js';
import { DayPicker, Days } from './day-controls.js';
import { useForm } from './form.js';
import { Faults } from './sentences.js';

export function Dates(): JSX.Element {
  const { input, period, set, edit } = useForm();
  function begin(start: string): string | undefined {
    if (!/^(19|2\d)\d\d-/.test(start)) return 'Choose a date.';
    // One calendar month gives way to another.
    const isMonth =
      [0, period.days].every((day) => dateOf(period, day)?.endsWith('-01')) &&
      period.days <= 31 &&
      start.endsWith('-01');
    const days = isMonth
      ? dayOfDate(start, `${dateOf({ start, days: 0 }, 31)?.slice(0, 8) ?? ''}01`)
      : period.days;
    edit((month) => withPeriod(month, start, days));
    return undefined;
  }
  function end(day: number): string | undefined {
    if (day < 0 || day >= LIMITS.days) return `A period lasts from 1 to ${LIMITS.days} days.`;
    edit((month) => withPeriod(month, period.start, day + 1));
    return undefined;
  }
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
        This roster runs from{' '}
        <Typed label="First day" type="date" value={period.start ?? ''} onDone={begin} /> to{' '}
        <DayPicker period={period} label="Last day" day={period.days - 1} onPick={end} />
      </p>
      <p class="line">
        The ward is closed on <Days at={['horizon', 'closed']} label="the closed days" none="no days" />
        <Faults under={['horizon']} />
      </p>
    </>
  );
}
