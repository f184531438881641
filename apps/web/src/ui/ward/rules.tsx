import type { JSX } from 'preact';
import { Select } from '../parts.js';
import { CONTRACT, HOURLY_COST, NEVER_A_SHIFT } from './contract.js';
import { Amount, Several } from './controls.js';
import { Day } from './day-controls.js';
import { type Form, has, namesOf, useValue } from './form.js';
import { peopleOf, shiftsOf, workedShifts } from './names.js';
import { amountTerm, Faults, Sentences, type Term, term, under } from './sentences.js';
import { SHARES } from './shares.js';
import { Firmness, Weight } from './weights.js';

const FOR_EVERYONE: readonly Term[] = [
  amountTerm('fte', 'Work _ % of full time.', undefined, 100),
  ...CONTRACT,
  ...under('The most and the fewest', [NEVER_A_SHIFT]),
];

const BETWEEN_PEOPLE: readonly Term[] = [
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
      const names = (key: string, label: string): JSX.Element => (
        <Several at={[...at, key]} label={label} options={peopleOf(form)} />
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
          <Firmness at={at} />
        </>
      );
    },
  },
  {
    key: 'rotations',
    isList: true,
    offers: (form) => ({
      'A rotation that people follow in turn': {
        among: peopleOf(form)
          .slice(0, 1)
          .map(([name]) => name),
        pattern: [...workedShifts(form).flatMap((shift) => [shift, shift]), 'off', 'off'],
        offset: 2,
        start: form.span.from,
        points: 10,
      },
    }),
    say: (at, form) => (
      <>
        <Several at={[...at, 'among']} label="who follows the rotation" options={peopleOf(form)} />
        follow this rotation:
        <Several
          at={[...at, 'pattern']}
          label="the rotation"
          isSequence
          options={[...shiftsOf(form), ['off', 'off']]}
        />
        <span class="line">
          The first starts it on <Day at={[...at, 'start']} label="First day of the rotation" />
        </span>
        <span class="line">
          and each next one <Amount at={[...at, 'offset']} label="Days between their starts" blank={0} /> days
          later.
        </span>
        <Firmness at={at} />
      </>
    ),
  },
];

/** A shift's wages are some hundreds, so at this rate a dear shift weighs about as much as a wish. */
const WAGE_POINTS = 0.005;

const hasCosts = ({ input }: Form): boolean =>
  [input.everyone, ...input.staff].some((each) => each?.hourlyCost !== undefined);

const MONEY: readonly Term[] = [
  { ...HOURLY_COST, key: 'everyone.hourlyCost' },
  {
    key: 'budget.max',
    offers: (form) =>
      hasCosts(form) && {
        'A budget for each period': Math.ceil((form.check.value?.wages?.value || 60_000) / 1000) * 1000,
      },
    say: (at) => (
      <>
        Wages come to at most <Amount at={at} label="The budget" isLarge /> in a period.
        <Firmness at={['budget']} isHard />
      </>
    ),
    tidy: (settings) => ({ ...settings, budget: { ...settings.budget, bends: undefined } }),
  },
  term(
    'budget.pointsPerUnit',
    'Keep wages low. _',
    (at) => <Weight at={at} unit={WAGE_POINTS} />,
    (form) => hasCosts(form) && { 'Keep wages low': 2 * WAGE_POINTS },
  ),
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
        first. A must that may bend for cover is kept by every plan, but Mend and the phone list may go one
        shift beyond it when someone is absent. The law never bends.
      </p>
      <h3>For everyone</h3>
      <Sentences within={['everyone']} terms={FOR_EVERYONE} add="Add a rule for everyone" />
      <h3>Fair shares</h3>
      <Sentences within={[]} terms={SHARES} add="Add something to share" />
      <h3>Between people</h3>
      <Sentences within={[]} terms={BETWEEN_PEOPLE} add="Add a rule between people" />
      <h3>Wages</h3>
      <p class="help">
        A budget needs the cost of an hour. Someone who costs more or less, as agency staff do, gets their own
        under More beside their name in Staff. Wages leave out paid leave and sickness, which cost the same
        under any roster, so leave those out of the budget too.
      </p>
      <Sentences within={[]} terms={MONEY} add="Add a rule about wages" />
      <Faults under={['budget']} isOwn={(path) => path.length === 1} />
      <p class="line last">
        Where wishes and the risk of infection pull apart,{' '}
        <Select label="What comes first" options={balances} value={worth} onChoose={setWorth} />
      </p>
    </>
  );
}
