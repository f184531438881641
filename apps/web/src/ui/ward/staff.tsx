import type { Path } from '@rotaguard/scenario';
import { FULL_TIME_HOURS } from '@rotaguard/scenario/internal';
import type { ComponentChildren, JSX } from 'preact';
import { itemOf } from '../../month/days.js';
import { WISH_POINTS } from '../../month/edits.js';
import { withPasted } from '../../month/new-ward.js';
import { store } from '../../store/store.js';
import { tell } from '../messages.js';
import { optionsOf } from '../parts.js';
import { Amount, Choice, distinct, NameOf, RemoveButton, Several, Weight } from './controls.js';
import { Day, Days } from './day-controls.js';
import { type Form, namesOf, useForm } from './form.js';
import { CONTRACT, shiftsOf } from './rules.js';
import { amountTerm, Entry, type Offers, type Term, term } from './sentences.js';

const firstDay = ({ period }: Form): string | number => itemOf(period, [0, 0]);
const days = (at: Path): ComponentChildren => ['on ', <Days at={[...at, 'days']} label="the days" />];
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

function daysTerm(key: string, words: string, offer: string, needsCourse = false): Term {
  const offers = (form: Form): Offers | false =>
    (!needsCourse || !!form.input.disease.course) && { [offer]: [firstDay(form)] };
  return term(key, `${words} _`, (at) => <Days at={at} label={offer} />, offers);
}

function dayTerm(key: string, words: string, offer?: string): Term {
  const offers = (form: Form): Offers => (offer ? { [offer]: firstDay(form) } : {});
  return term(key, `${words} _`, (at) => <Day at={at} label={words} />, offers);
}

const groupsOf = ({ input }: Form): string[] => distinct(input.staff.map(({ group }) => group));

const OWN: readonly Term[] = [
  daysTerm('paidLeave', 'Is on paid leave on', 'Paid leave'),
  daysTerm('leave', 'Is on unpaid leave on', 'Unpaid leave'),
  {
    key: 'wishes',
    isList: true,
    offers: { 'A wish': { days: [], want: false, weight: WISH_POINTS } },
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
    offers: { 'Days on which they cannot work': { days: [] } },
    say: (at, form) => (
      <>
        Cannot work {shift(at, form, false)} {days(at)}
      </>
    ),
  },
  {
    key: 'fixed',
    isList: true,
    offers: { 'Days on which they must work': { days: [] } },
    say: (at, form) => (
      <>
        Must have {shift(at, form, true)}
        {form.input.rooms.length > 1 && (
          <>
            in{' '}
            <Choice
              at={[...at, 'room']}
              label="Which room"
              options={[[undefined, 'any room'], ...optionsOf(namesOf(form.input.rooms))]}
            />
          </>
        )}{' '}
        {days(at)}
      </>
    ),
  },
  dayTerm('from', 'Joins on', 'The day on which they join'),
  dayTerm('until', 'Has their last day on', 'Their last day'),
  term(
    'rooms',
    'Works only in _',
    (at, { input }) => <Several at={at} label="their rooms" options={optionsOf(namesOf(input.rooms))} />,
    ({ input }) => input.rooms.length > 1 && { 'Only certain rooms': namesOf(input.rooms).slice(0, 1) },
  ),
  term(
    'group',
    'Belongs to _',
    (at, form) => <Several at={at} label="their groups" fresh="group" options={optionsOf(groupsOf(form))} />,
    (form) => ({ 'A group, such as the mentors': groupsOf(form).at(0) ?? 'Mentors' }),
  ),
  {
    key: 'optional',
    offers: { 'May be left off the roster, as bank staff': true },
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
  daysTerm('testDays', 'Is tested at the end of', 'Their own test days', true),
  dayTerm('testedPositive', 'Tested positive on'),
  dayTerm('fellIll', 'Fell ill on'),
  term(
    'previous',
    'Before this period, oldest first: _',
    (at, form) => (
      <Several at={at} label="their last shifts" isSequence options={[...shiftsOf(form), ['off', 'off']]} />
    ),
    { 'Their last shifts before this period': ['off'] },
  ),
  amountTerm('carried.nights', 'Has worked _ nights more than their share in earlier periods.'),
  amountTerm('carried.weekends', 'Has worked _ weekend days more than their share in earlier periods.'),
  ...CONTRACT,
];

const isInLine = (path: Path): boolean => ['name', 'fte', 'skills', 'count'].includes(String(path[2]));

function Person({ index, skills }: { readonly index: number; readonly skills: string[] }): JSX.Element {
  const { staff, everyone } = useForm().input;
  const [at, person, name] = [['staff', index], staff[index], String(staff[index].name)];
  const removal = <RemoveButton kind="staff" index={index} />;
  const hours = [person.fullTimeHours, everyone?.fullTimeHours, FULL_TIME_HOURS].find(
    (each) => typeof each === 'number' && each > 0,
  );
  return (
    <li class="entry">
      <Entry at={at} name={name} terms={OWN} isInLine={isInLine} removal={removal}>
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
          options={optionsOf(skills)}
        />
      </Entry>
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
        {input.staff.map((_, index) => (
          <Person key={index} index={index} skills={skills} />
        ))}
      </ul>
    </>
  );
}
