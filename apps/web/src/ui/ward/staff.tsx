import type { Path } from '@rotaguard/scenario';
import { FULL_TIME_HOURS } from '@rotaguard/scenario/internal';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { itemOf } from '../../month/days.js';
import { WISH_POINTS } from '../../month/edits.js';
import type { PersonInput } from '../../month/month.js';
import { withPasted } from '../../month/new-ward.js';
import { store } from '../../store/store.js';
import { tell } from '../messages.js';
import { Amount, asOptions, Choice, distinct, NameOf, RemoveButton, Several, Weight } from './controls.js';
import { Day, Days } from './day-controls.js';
import { type Form, namesOf, problemsUnder, useForm } from './form.js';
import { amountTerm, CONTRACT, shiftsOf } from './rules.js';
import { Faults, Sentences, type Term } from './sentences.js';

const firstDay = ({ period }: Form): string | number => itemOf(period, [0, 0]);
const days = (at: Path): JSX.Element => (
  <>
    on <Days at={[...at, 'days']} label="the days" />
  </>
);
const shift = (at: Path, form: Form, canBeOff: boolean): JSX.Element => (
  <Choice
    at={[...at, 'shift']}
    label="Which shift"
    options={[
      [undefined, 'any shift'],
      ...shiftsOf(form),
      ...(canBeOff ? [['off', 'a day off'] as const] : []),
    ]}
  />
);

function daysTerm(
  key: string,
  words: string,
  offer: string,
  isOffered: (form: Form) => unknown = () => true,
): Term {
  return {
    key,
    offers: (form) => (isOffered(form) ? { [offer]: [firstDay(form)] } : {}),
    say: (at) => (
      <>
        {words} <Days at={at} label={offer} />
      </>
    ),
  };
}

function dayTerm(key: string, words: string, offer?: string): Term {
  return {
    key,
    offers: (form) => (offer ? { [offer]: firstDay(form) } : {}),
    say: (at) => (
      <>
        {words} <Day at={at} label={words} />
      </>
    ),
  };
}

const OWN: readonly Term[] = [
  daysTerm('paidLeave', 'Is on paid leave on', 'Paid leave'),
  daysTerm('leave', 'Is on unpaid leave on', 'Unpaid leave'),
  {
    key: 'wishes',
    isList: true,
    offers: () => ({ 'A wish': { days: [], want: false, weight: WISH_POINTS } }),
    say: (at, form) => (
      <>
        <Choice
          at={[...at, 'want']}
          label="For or against"
          options={[
            [false, 'Asks not to have'],
            [true, 'Asks to have'],
          ]}
        />
        {shift(at, form, true)} {days(at)} <Weight at={[...at, 'weight']} blank={1} />
      </>
    ),
  },
  {
    key: 'unavailable',
    isList: true,
    offers: () => ({ 'Days on which they cannot work': { days: [] } }),
    say: (at, form) => (
      <>
        Cannot work {shift(at, form, false)} {days(at)}
      </>
    ),
  },
  {
    key: 'fixed',
    isList: true,
    offers: () => ({ 'Days on which they must work': { days: [] } }),
    say: (at, form) => (
      <>
        Must have {shift(at, form, true)}
        {form.input.rooms.length > 1 && (
          <>
            in{' '}
            <Choice
              at={[...at, 'room']}
              label="Which room"
              options={[[undefined, 'any room'], ...asOptions(namesOf(form.input.rooms))]}
            />
          </>
        )}{' '}
        {days(at)}
      </>
    ),
  },
  dayTerm('from', 'Joins on', 'The day on which they join'),
  dayTerm('until', 'Has their last day on', 'Their last day'),
  {
    key: 'rooms',
    offers: ({ input }) =>
      input.rooms.length > 1 ? { 'Only certain rooms': namesOf(input.rooms).slice(0, 1) } : {},
    say: (at, { input }) => (
      <>
        Works only in <Several at={at} label="their rooms" options={asOptions(namesOf(input.rooms))} />
      </>
    ),
  },
  {
    key: 'group',
    offers: ({ input }) => ({
      'A group, such as the mentors': distinct(input.staff.map(({ group }) => group)).at(0) ?? 'Mentors',
    }),
    say: (at, { input }) => (
      <>
        Belongs to{' '}
        <Several
          at={at}
          label="their groups"
          fresh="group"
          options={asOptions(distinct(input.staff.map(({ group }) => group)))}
        />
      </>
    ),
  },
  {
    key: 'optional',
    offers: () => ({ 'May be left off the roster, as bank staff': true }),
    say: (at) => (
      <Choice
        at={at}
        label="Whether they may be left off"
        options={[
          [true, 'May be left off the roster'],
          [false, 'Is always on the roster'],
        ]}
      />
    ),
  },
  daysTerm('testDays', 'Is tested at the end of', 'Their own test days', ({ input }) => input.disease.course),
  dayTerm('testedPositive', 'Tested positive on'),
  dayTerm('fellIll', 'Fell ill on'),
  {
    key: 'previous',
    offers: () => ({ 'Their last shifts before this period': ['off'] }),
    say: (at, form) => (
      <>
        Before this period, oldest first:{' '}
        <Several at={at} label="their last shifts" isSequence options={[...shiftsOf(form), ['off', 'off']]} />
      </>
    ),
  },
  amountTerm('carried.nights', 'Has worked _ nights more than their share in earlier periods.'),
  amountTerm('carried.weekends', 'Has worked _ weekend days more than their share in earlier periods.'),
  ...CONTRACT,
];

const IN_THE_ROW = ['name', 'fte', 'skills', 'count'];

function Person({
  person,
  index,
  skills,
}: {
  readonly person: PersonInput;
  readonly index: number;
  readonly skills: readonly string[];
}): JSX.Element {
  const form = useForm();
  const [isOpened, setOpened] = useState(false);
  const [at, name, { everyone }] = [['staff', index], String(person.name), form.input];
  const isInRow = (path: Path): boolean => IN_THE_ROW.includes(String(path[2]));
  const isOpen = isOpened || problemsUnder(form, at).some(({ path }) => !isInRow(path));
  const hours = [person.fullTimeHours, everyone?.fullTimeHours, FULL_TIME_HOURS].find(
    (each) => typeof each === 'number' && each > 0,
  );
  return (
    <li class="entry">
      <div class="line">
        <NameOf kind="staff" index={index} label={`Name of person ${index + 1}`} />
        <span class="line">
          <Amount
            at={[...at, 'fte']}
            label={`${name}: hours a week`}
            scale={hours}
            blank={everyone?.fte ?? 'any'}
          />{' '}
          hours a week
        </span>
        <Several
          at={[...at, 'skills']}
          label={`the skills of ${name}`}
          fresh="skill"
          none="no skills"
          options={asOptions(skills)}
        />
        <span class="buttons end">
          <button aria-expanded={isOpen} aria-label={`More about ${name}`} onClick={() => setOpened(!isOpen)}>
            More
          </button>
          <RemoveButton kind="staff" index={index} />
        </span>
        <Faults under={at} isOwn={isInRow} />
      </div>
      {isOpen && (
        <div class="more">
          <Sentences within={at} terms={OWN} add={`Add for ${name}`} />
        </div>
      )}
    </li>
  );
}

export function Staff(): JSX.Element {
  const { month, input, edit } = useForm();
  const skills = distinct(input.staff.map((person) => person.skills));
  function add(): void {
    edit(withPasted);
    if (store.months.get(month.id)?.pasted)
      tell({
        title: 'The names left in the box are on the list already',
        body: <p>If two people share a name, add an initial to one.</p>,
      });
  }
  return (
    <>
      <label class="stacked">
        Type or paste names, one on each line. From Excel, you can bring each person's hours a week and their
        skill too.
        <textarea
          rows={input.staff.length > 0 ? 2 : 8}
          value={month.pasted ?? ''}
          onInput={({ currentTarget }) => store.put(month.id, { ...month, pasted: currentTarget.value })}
        />
      </label>
      <p>
        <button onClick={add}>Add these people</button>
      </p>
      <ul class="plain">
        {input.staff.map((person, index) => (
          <Person key={index} person={person} index={index} skills={skills} />
        ))}
      </ul>
    </>
  );
}
