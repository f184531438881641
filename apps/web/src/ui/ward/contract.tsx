// The rules that a person, or everyone, can have.
import { valueAt } from '@rotaguard/files';
import type { Path } from '@rotaguard/scenario';
import { PRESETS } from '@rotaguard/scenario/internal';
import type { ComponentChildren, JSX } from 'preact';
import { Lines } from '../messages.js';
import { Amount, Counts, Several, WordOrAmount } from './controls.js';
import { Count, Narrower, Per } from './counts.js';
import { type Form, has, namesOf } from './form.js';
import { nightOf, shiftsOf, workedShifts } from './names.js';
import { amountTerm, type Term, term, under, weightTerm } from './sentences.js';
import { Firmness, KeyFirmness, withBending } from './weights.js';

function bounds(at: Path, form: Form): ComponentChildren {
  const [least, most] = [has(form, at, 'min'), has(form, at, 'max')];
  return [
    least && ['at least ', <Amount at={[...at, 'min']} label="At least" />],
    least && most && ' and ',
    (most || !least) && ['at most ', <Amount at={[...at, 'max']} label="At most" />],
  ];
}

/** A must that is one key, and that may be let bend for cover. */
function bendable(own: Term, canBeWish?: boolean): Term {
  return {
    ...own,
    say: (at, form) => [own.say(at, form), <KeyFirmness at={at} canBeWish={canBeWish} />],
    tidy: (settings, at) => withBending(settings, at),
  };
}

const LAW = 'eu-working-time';

export const NEVER_A_SHIFT = bendable(
  term(
    'maxShifts',
    'Work at most these in the period: _',
    (at, { input }) => (
      <Counts at={at} label="the most of each shift" names={namesOf(input.shifts)} first={0} />
    ),
    (form) => ({ 'Never a certain shift': { [nightOf(form)]: 0 } }),
  ),
);

const REST: readonly Term[] = [
  {
    key: 'presets',
    offers: { [`The ${PRESETS[LAW].title}`]: LAW },
    say: () => (
      <details>
        <summary>
          Keep the {PRESETS[LAW].title}: 11 hours of rest a day, a weekly rest, and at most 48 hours a week.
        </summary>
        <Lines lines={PRESETS[LAW].covers} />
        <p>This is not legal advice, and it leaves these out:</p>
        <Lines lines={PRESETS[LAW].leavesOut} />
      </details>
    ),
  },
  bendable(
    amountTerm('minRestHours', 'Rest for at least _ hours between two shifts.', {
      'Rest between shifts': 11,
    }),
  ),
  amountTerm('weeklyRestHours', 'Have one unbroken rest of at least _ hours in every seven days.', {
    'A weekly rest': 35,
  }),
  amountTerm('maxShiftHours', 'Work no shift of more than _ hours.', { 'The longest shift': 13 }),
];

const LIMITS: readonly Term[] = [
  {
    key: 'limits',
    isList: true,
    offers: (form) => ({
      'The most hours in a week': { count: 'hours', per: 'week', max: 48 },
      'The most hours in any 168': { count: 'hours', per: '168h', max: 72 },
      'The most of one shift, such as nights': { count: 'days', shift: nightOf(form), max: 7 },
      'The most weekends': { count: 'weekends', per: 14, max: 1 },
      'The most days of work': { count: 'days', max: 20 },
      'The fewest days of work': { count: 'days', min: 8 },
    }),
    say: (at, form) => (
      <>
        {valueAt(form.input, [...at, 'count']) === 'missedWishes' ? 'Have' : 'Work'} {bounds(at, form)}{' '}
        <Count at={at} />
        <Per at={[...at, 'per']} />
        <Firmness at={at} />
        <Narrower at={at} />
      </>
    ),
  },
  ...[
    amountTerm('minDays', 'Work at least _ days in the period.'),
    amountTerm('maxDays', 'Work at most _ days in the period.'),
    amountTerm('minHours', 'Work at least _ hours in the period.'),
    amountTerm('maxHours', 'Work at most _ hours in the period.'),
    amountTerm('maxWeekends', 'Work at most _ weekends in the period.'),
  ].map((each) => bendable(each)),
];

const ORDER: readonly Term[] = [
  {
    key: 'runs',
    isList: true,
    offers: (form) => ({
      'The most days running': { of: 'work', max: 5 },
      'The most nights running': { of: nightOf(form), max: 4 },
      'Days off after nights': { of: nightOf(form), restAfter: 2 },
      'No lone days of work': { of: 'work', min: 2, points: 10 },
      'No lone days off': { of: 'rest', min: 2, points: 10 },
    }),
    say(at, form) {
      const hasLength = has(form, at, 'min') || has(form, at, 'max') || !has(form, at, 'restAfter');
      return (
        <>
          A run of{' '}
          <Several
            at={[...at, 'of']}
            label="what it is a run of"
            options={[['work', 'work'], ['rest', 'days off'], ...shiftsOf(form)]}
          />
          {hasLength && (
            <>
              lasts {bounds(at, form)} days{has(form, at, 'restAfter') ? ', and ' : '.'}
            </>
          )}
          {has(form, at, 'restAfter') && (
            <>
              is followed by <Amount at={[...at, 'restAfter']} label="Days off after it" /> days off.
            </>
          )}
          <Firmness at={at} />
        </>
      );
    },
  },
  {
    key: 'avoid',
    isList: true,
    offers: (form) => ({
      'An order of shifts to avoid': { sequence: [nightOf(form), 'off', workedShifts(form)[0]] },
    }),
    say: (at, form) => (
      <>
        Avoid these on days running:{' '}
        <Several
          at={[...at, 'sequence']}
          label="the order to avoid"
          isSequence
          options={[...shiftsOf(form), ['off', 'a day off'], ['work', 'any shift']]}
        />
        <Firmness at={at} />
      </>
    ),
  },
  ...[
    amountTerm('minConsecutiveDays', 'Work at least _ days running.'),
    amountTerm('maxConsecutiveDays', 'Work at most _ days running.'),
    amountTerm('minConsecutiveRestDays', 'Have at least _ days off running.'),
    amountTerm('maxConsecutiveRestDays', 'Have at most _ days off running.'),
  ].map((each) => bendable(each)),
  bendable(
    {
      key: 'completeWeekends',
      offers: { 'Whole weekends': 10 },
      say: () => 'Work both days of a weekend, or neither.',
    },
    true,
  ),
  weightTerm('changePoints.shift', 'Keep to one kind of shift from day to day'),
  weightTerm('changePoints.room', 'Keep to one room from day to day'),
];

export const holidayHours = (at: Path): JSX.Element => (
  <>
    A holiday lowers the hours that are owed
    <WordOrAmount
      at={at}
      label="What a holiday counts for"
      words={[
        [undefined, 'not at all'],
        ['pro-rata', 'by its share of the contract'],
      ]}
      number={[7.5, 'by a fixed']}
      unit="hours"
    />
  </>
);

const HOURS: readonly Term[] = [
  amountTerm('fullTimeHours', 'Full time is _ hours a week.', { 'The hours of full time': 40 }),
  amountTerm('hoursTolerance', 'Over the period, hours may differ from the contract by _ either way.', {
    'How far hours may differ from the contract': 8,
  }),
  term(
    'paidLeaveHours',
    'A day of paid leave counts for _',
    (at) => (
      <WordOrAmount
        at={at}
        label="What paid leave counts for"
        words={[['pro-rata', 'its share of the contract']]}
        number={[8, 'a fixed']}
        unit="hours"
      />
    ),
    { 'What a day of paid leave counts for': 'pro-rata' },
  ),
  { key: 'holidayHours', offers: { 'What a holiday counts for': 'pro-rata' }, say: holidayHours },
  amountTerm('overtimeHours', 'To cover an absence, work up to _ hours of overtime in a period.', {
    'Overtime for cover': 12,
  }),
];

export const HOURLY_COST = amountTerm('hourlyCost', 'An hour of work costs _ in wages.', {
  'What an hour costs': 20,
});

export const CONTRACT: readonly Term[] = [
  ...under('Rest and the law', REST),
  ...under('The most and the fewest', LIMITS),
  ...under('Runs of days', ORDER),
  ...under('Contracted hours', HOURS),
];
