import { valueAt } from '@rotaguard/files';
import { counted, type Path } from '@rotaguard/scenario';
import { earliest, extentOf, latest, today } from '@rotaguard/ward/internal';
import type { ComponentChildren, JSX } from 'preact';
import { WISH_POINTS } from '../../ward/edits.js';
import { fullTimeOf } from '../../ward/settings.js';
import { optionsOf } from '../parts.js';
import { Amount, Choice, distinct, NameOf, RemoveButton, Several } from './controls.js';
import { Day, Days } from './day-controls.js';
import { type Form, namesOf, useForm } from './form.js';
import { OwnFacts } from './own-facts.js';
import { PasteBox } from './paste-box.js';
import { CONTRACT, HOURLY_COST, NEVER_A_SHIFT } from './contract.js';
import { shiftsOf } from './names.js';
import { openingBalances } from './shares.js';
import { Entry, stepsOf, type Term, term, under } from './sentences.js';
import { Weight } from './weights.js';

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

const daysTerm = (key: string, words: string, offers?: Term['offers']): Term =>
  term(key, `${words} _`, (at) => <Days at={at} label={words} />, offers);

/** The usual date is saved as soon as it is offered, so it must leave every day that was worked as it is. */
const dayTerm = (key: string, words: string, offer: string, usual: (form: Form) => string): Term =>
  term(
    key,
    `${words} _`,
    (at) => <Day at={at} label={words} />,
    (form) => ({ [offer]: usual(form) }),
  );

const groupsOf = ({ input }: Form): string[] => distinct(input.staff.map(({ group }) => group));

const WHEN = under('When they work', [
  NEVER_A_SHIFT,
  daysTerm('paidLeave', 'Is on paid leave on'),
  daysTerm('leave', 'Is on unpaid leave on'),
  daysTerm('sick', 'Is sick on'),
  {
    key: 'wishes',
    isList: true,
    offers: { 'A wish for every week': { days: ['mon'], want: false, weight: WISH_POINTS } },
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
]);

const WHO = under('Who they are', [
  dayTerm('from', 'Joins on', 'The day on which they join', ({ ward, span }) =>
    earliest(span.from, (extentOf(ward) ?? span).from),
  ),
  dayTerm('until', 'Has their last day on', 'Their last day', ({ span }) => latest(today(), span.until)),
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
    offers: { 'Bank or agency, who may be left off': true },
    say: (at) => (
      <Choice
        at={at}
        label="Whether they may be left off"
        options={[
          [true, 'Is bank or agency, and may be left off the roster'],
          [false, 'Is always on the roster'],
        ]}
      />
    ),
  },
  HOURLY_COST,
  {
    key: 'supernumerary',
    offers: { 'Supernumerary, such as a student': true },
    say: (at) => (
      <Choice
        at={at}
        label="Whether they count as cover"
        options={[
          [true, 'Is supernumerary: on the shift, but no part of its cover'],
          [false, 'Counts towards the cover'],
        ]}
      />
    ),
  },
  daysTerm(
    'testDays',
    'Is tested at the end of',
    ({ input }) => !!input.disease.course && { 'Tests every week': ['mon'] },
  ),
]);

/** These keys of a person say who they are, and ask nothing of the roster. */
const NO_RULES = /^(from|until|group|carried|hourlyCost|bends|optional|supernumerary)$/;

const isInLine = (path: Path): boolean => ['name', 'fte', 'skills', 'count'].includes(String(path[2]));

function Person({ index, skills }: { readonly index: number; readonly skills: string[] }): JSX.Element {
  const { input } = useForm();
  const { staff, everyone } = input;
  const [at, person, name] = [['staff', index], staff[index], String(staff[index].name)];
  const removal = <RemoveButton kind="staff" index={index} />;
  const terms = [...WHEN, ...WHO, ...CONTRACT, ...under('Opening balances', openingBalances(input, person))];
  const rules = terms.flatMap((each) => {
    const value = NO_RULES.test(stepsOf(each)[0]) ? undefined : valueAt(person, stepsOf(each));
    return value === undefined ? [] : each.isList ? value : [value];
  });
  const notes = [
    person.optional && 'bank or agency',
    person.supernumerary && 'supernumerary',
    rules.length > 0 && `${counted(rules.length, 'rule')} of their own`,
  ].filter(Boolean);
  return (
    <li class="entry">
      <Entry
        at={at}
        name={name}
        terms={terms}
        isInLine={isInLine}
        removal={removal}
        extra={<OwnFacts person={person.id ?? ''} />}
      >
        <NameOf kind="staff" index={index} label={`Name of person ${index + 1}`} />
        <span class="line">
          <Amount
            at={[...at, 'fte']}
            label={`${name}: hours a week`}
            scale={fullTimeOf(input, person)}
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
        {notes.length > 0 && <span class="help own">{notes.join(', ')}</span>}
      </Entry>
    </li>
  );
}

export function Staff(): JSX.Element {
  const { input } = useForm();
  const skills = distinct(input.staff.map((person) => person.skills));
  return (
    <>
      <PasteBox />
      <ul class="plain">
        {input.staff.map(({ id }, index) => (
          <Person key={id} index={index} skills={skills} />
        ))}
      </ul>
    </>
  );
}
