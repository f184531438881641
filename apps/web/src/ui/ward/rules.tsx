// The rules that a person, or everyone, can have.
import { valueAt } from '@rotaguard/files';
import type { Path } from '@rotaguard/scenario';
import { isNightByName, PRESETS } from '@rotaguard/scenario/internal';
import type { ComponentChildren, JSX } from 'preact';
import { Lines } from '../messages.js';
import { type Options, optionsOf, Select } from '../parts.js';
import { Amount, type Blank, Choice, Counts, distinct, Several, Weight } from './controls.js';
import { type Form, namesOf, useValue } from './form.js';
import { amountTerm, Sentences, type Term, term, weightTerm } from './sentences.js';

export const shiftsOf = ({ input }: Form): Options<string> => optionsOf(namesOf(input.shifts));
/** The night shift, or else the last. */
const nightOf = ({ input: { shifts } }: Form): string =>
  String(
    (shifts.findLast(({ name, night }) => night ?? isNightByName(name)) ?? shifts.at(-1))?.name ?? 'work',
  );
const has = ({ input }: Form, at: Path, key: string): boolean => valueAt(input, [...at, key]) !== undefined;
const points = (at: Path): JSX.Element => <Weight at={[...at, 'points']} must={{}} />;

function bounds(at: Path, form: Form): ComponentChildren {
  const [least, most] = [has(form, at, 'min'), has(form, at, 'max')];
  return [
    least && ['at least ', <Amount at={[...at, 'min']} label="At least" />],
    least && most && ' and ',
    (most || !least) && ['at most ', <Amount at={[...at, 'max']} label="At most" />],
  ];
}

interface WordOrAmountProps extends Blank {
  readonly words: Options<unknown>;
  readonly number: readonly [first: number, words: string];
  readonly unit: string;
}

/** A choice among words, or else a number. */
function WordOrAmount({ at, label, words, number, unit }: WordOrAmountProps): JSX.Element {
  const [stored, set] = useValue<unknown>(at);
  const value = stored === 'horizon' ? undefined : stored;
  const isWord = words.some(([each]) => each === value);
  return (
    <>
      <Select
        label={label}
        options={[...words, [isWord ? number[0] : value, number[1]]]}
        value={value}
        onChoose={set}
      />
      {!isWord && (
        <>
          <Amount at={at} label={unit} /> {unit}
        </>
      )}
    </>
  );
}

const LAW = 'eu-working-time';

export const NEVER_A_SHIFT = term(
  'maxShifts',
  'Work at most these in the period: _',
  (at, { input }) => (
    <Counts at={at} label="the most of each shift" names={namesOf(input.shifts)} first={0} />
  ),
  (form) => ({ 'Never a certain shift': { [nightOf(form)]: 0 } }),
);

export const CONTRACT: readonly Term[] = [
  {
    key: 'presets',
    offers: { [`The ${PRESETS[LAW].title}`]: LAW },
    say: () => (
      <details>
        <summary>
          Keep the {PRESETS[LAW].title}: 11 hours between shifts, a weekly rest, and at most 48 hours a week.
        </summary>
        <Lines lines={PRESETS[LAW].covers} />
        <p>This is not legal advice, and it leaves these out:</p>
        <Lines lines={PRESETS[LAW].leavesOut} />
      </details>
    ),
  },
  amountTerm('minRestHours', 'Rest for at least _ hours between two shifts.', { 'Rest between shifts': 11 }),
  {
    key: 'limits',
    isList: true,
    offers: (form) => ({
      'The most hours in a week': { count: 'hours', per: 'week', max: 48 },
      'The most of one shift, such as nights': { count: 'days', shift: nightOf(form), max: 7 },
      'The most weekends': { count: 'weekends', per: 14, max: 1 },
      'The most days of work': { count: 'days', max: 20 },
      'The fewest days of work': { count: 'days', min: 8 },
    }),
    say: (at, form) => (
      <>
        Work {bounds(at, form)}{' '}
        <Choice
          at={[...at, 'count']}
          label="What is counted"
          options={optionsOf(['hours', 'days', 'weekends'])}
        />
        {has(form, at, 'shift') && (
          <>
            of <Several at={[...at, 'shift']} label="the shifts that count" options={shiftsOf(form)} />
          </>
        )}
        <WordOrAmount
          at={[...at, 'per']}
          label="Over what time"
          words={[
            ['week', 'in each week.'],
            [undefined, 'in the whole period.'],
          ]}
          number={[14, 'in any']}
          unit="days running."
        />
        {points(at)}
      </>
    ),
  },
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
          {points(at)}
        </>
      );
    },
  },
  {
    key: 'avoid',
    isList: true,
    offers: (form) => ({
      'An order of shifts to avoid': { sequence: [nightOf(form), 'off', namesOf(form.input.shifts)[0]] },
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
        {points(at)}
      </>
    ),
  },
  term(
    'completeWeekends',
    'Work both days of a weekend, or neither. _',
    (at) => <Weight at={at} must={{ value: true }} />,
    { 'Whole weekends': 10 },
  ),
  weightTerm('changePoints.shift', 'Keep to one kind of shift from day to day'),
  weightTerm('changePoints.room', 'Keep to one room from day to day'),
  amountTerm('minDays', 'Work at least _ days in the period.'),
  amountTerm('maxDays', 'Work at most _ days in the period.'),
  amountTerm('minHours', 'Work at least _ hours in the period.'),
  amountTerm('maxHours', 'Work at most _ hours in the period.'),
  amountTerm('maxWeekends', 'Work at most _ weekends in the period.'),
  amountTerm('minConsecutiveDays', 'Work at least _ days running.'),
  amountTerm('maxConsecutiveDays', 'Work at most _ days running.'),
  amountTerm('minConsecutiveRestDays', 'Have at least _ days off running.'),
  amountTerm('maxConsecutiveRestDays', 'Have at most _ days off running.'),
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
        unit="hours."
      />
    ),
    { 'What a day of paid leave counts for': 'pro-rata' },
  ),
];

const BETWEEN_PEOPLE: readonly Term[] = [
  weightTerm('fairShare.nights', 'Share the nights fairly'),
  weightTerm('fairShare.weekends', 'Share the weekends fairly'),
  weightTerm('fairShare.total', 'Share all the shifts fairly'),
  {
    key: 'pairs',
    isList: true,
    offers({ input }) {
      const [person, other] = namesOf(input.staff);
      return {
        'Someone works only with another': { person, with: other },
        'Two people do not work together': { person, notWith: other },
      };
    },
    say(at, form) {
      const { staff } = form.input;
      const options = optionsOf([...distinct(staff.map(({ group }) => group)), ...namesOf(staff)]);
      const names = (key: string, label: string): JSX.Element => (
        <Several at={[...at, key]} label={label} options={options} />
      );
      return (
        <>
          {names('person', 'whom it is about')}
          {(has(form, at, 'with') || !has(form, at, 'notWith')) && (
            <>works only with one of {names('with', 'whom they work with')}</>
          )}
          {(has(form, at, 'notWith') || !has(form, at, 'with')) && (
            <>does not work with {names('notWith', 'whom they keep from')}</>
          )}
          {points(at)}
        </>
      );
    },
  },
];

export function Rules(): JSX.Element {
  const [worth = 1000, setWorth] = useValue<number>(['pointsPerReplacement']);
  const band = worth >= 500 ? 0 : worth >= 50 ? 1 : 2;
  const balances = ['a low risk comes first', 'both count', 'wishes come first'].map(
    (words, index) => [index === band ? worth : [1000, 100, 10][index], words] as const,
  );
  return (
    <>
      <p class="help">
        No plan breaks a rule that is a must. It keeps the others as far as it can, the more important ones
        first.
      </p>
      <h3>For everyone</h3>
      <Sentences
        within={['everyone']}
        terms={[amountTerm('fte', 'Work _ % of full time.', undefined, 100), ...CONTRACT, NEVER_A_SHIFT]}
        add="Add a rule for everyone"
      />
      <h3>Between people</h3>
      <Sentences within={[]} terms={BETWEEN_PEOPLE} add="Add a rule between people" />
      <p class="line">
        Where wishes and the risk of infection pull apart,{' '}
        <Select label="What comes first" options={balances} value={worth} onChoose={setWorth} />
      </p>
    </>
  );
}
