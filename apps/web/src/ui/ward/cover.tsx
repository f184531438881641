import type { Path } from '@rotaguard/scenario';
import { FULL_TIME_HOURS } from '@rotaguard/scenario/internal';
import type { JSX } from 'preact';
import { freeName } from '../../ward/settings.js';
import { optionsOf } from '../parts.js';
import { Amount, Choice, Counts, distinct, NameOf, RemoveButton } from './controls.js';
import { Days } from './day-controls.js';
import { type Form, namesOf, useForm, useValue } from './form.js';
import { amountTerm, Entry, Faults, Sentences, type Term, term, weightTerm } from './sentences.js';

const skillsOf = ({ input }: Form): string[] => distinct(input.staff.map(({ skills }) => skills));

function skillTerm(key: string, offer: string, words: string): Term {
  return term(
    key,
    `${words} _`,
    (at, form) => <Counts at={at} label={offer} names={skillsOf(form)} first={1} />,
    (form) => skillsOf(form).length > 0 && { [offer]: { [skillsOf(form)[0]]: 1 } },
  );
}

const NEEDS: readonly Term[] = [
  skillTerm('skills', 'Skills that are needed', 'Among them are at least'),
  skillTerm(
    'roles',
    'Roles, with a different person for each',
    'A different person fills each of these roles:',
  ),
  weightTerm('underCover', 'There may be too few, but a plan avoids that', { 'Allow too few people': 100 }),
  amountTerm('minTeamSize', 'There are never fewer than _', { 'The fewest that it can ever do with': 1 }),
  weightTerm('overCover', 'There may be more than are needed, but a plan avoids that', {
    'Allow more people than are needed': 1,
  }),
];

function Demand({ at }: { readonly at: Path }): JSX.Element {
  const [entry = {}, , form] = useValue<Record<string, unknown>>(at);

  const shifts = distinct([namesOf(form.input.shifts), ...form.input.shifts.map(({ periods }) => periods)]);
  const needed = Object.entries({ ...(entry.skills as object), ...(entry.roles as object) }).map(
    ([skill, count]) => `${String(count)} ${skill}`,
  );
  const name = typeof entry.shift === 'string' ? entry.shift : 'Every shift';
  return (
    <div class="grow">
      <Entry at={at} name={name} terms={NEEDS} add="Add for this line">
        <Choice
          at={[...at, 'shift']}
          label="Which shift"
          options={[[undefined, 'Every shift'], ...optionsOf(shifts)]}
        />
        needs <Amount at={[...at, 'teamSize']} label={`People needed on ${name}`} blank="same" /> people
        {needed.length > 0 && `, with ${needed.join(' and ')},`} on{' '}
        <Days at={[...at, 'days']} label={`the days for ${name}`} none="every day" />
      </Entry>
    </div>
  );
}

const DEMAND: Term = {
  key: 'demand',
  isList: true,
  offers: ({ input }) => ({
    'A line for one shift': { shift: namesOf(input.shifts).at(-1), teamSize: 2 },
    'A line for weekends, or other days': { days: ['weekends'], teamSize: 1 },
  }),
  say: (at) => <Demand at={at} />,
};

/** The hours that the cover takes, beside those that the contracts give. Most rosters that cannot be made fail on this. */
function Hours(): JSX.Element | false {
  const { board, input } = useForm();
  const { everyone } = input;
  const given = input.staff.reduce(
    (sum, { fte = everyone?.fte ?? NaN, fullTimeHours = everyone?.fullTimeHours ?? FULL_TIME_HOURS }) =>
      sum + fte * fullTimeHours,
    0,
  );
  if (
    !board ||
    Number.isNaN(given) ||
    board.frame.shifts.some(({ periods }, shift) => periods !== 1 << shift)
  )
    return false;
  const { shifts, calendar } = board.frame;
  const hours = board.cover.reduce(
    (sum, { days }, shift) => sum + shifts[shift].hours * days.reduce((total, { need }) => total + need, 0),
    0,
  );
  const needed = Math.round((7 * hours) / calendar.days);
  return (
    <p class={`notice ${needed > given ? 'bad' : ''}`}>
      This cover takes {needed} hours a week, and the contracts give {Math.round(given)} before leave.
      {needed > given && ' That is likely to leave gaps.'}
    </p>
  );
}

export function Cover(): JSX.Element {
  const { input, set } = useForm();
  const fresh = { name: freeName(input, 'rooms', 'Room'), teamSize: 1, overCover: 1 };
  return (
    <>
      <p class="help">
        Say how many people each shift needs. Where two lines are about the same shift, the one further down
        holds. Staff in different rooms are taken not to meet.
      </p>
      <Hours />
      {input.rooms.map(({ name }, index) => (
        <section class="card" key={index} aria-label={String(name)}>
          <div class="line">
            In <NameOf kind="rooms" index={index} label={`Name of room ${index + 1}`} /> a shift needs{' '}
            <Amount at={['rooms', index, 'teamSize']} label={`People needed in ${name}`} /> people, unless a
            line says otherwise.
            {input.rooms.length > 1 && (
              <span class="end">
                <RemoveButton kind="rooms" index={index} />
              </span>
            )}
            <Faults under={['rooms', index]} isOwn={(path) => path[2] === 'name' || path[2] === 'teamSize'} />
          </div>
          <Sentences within={['rooms', index]} terms={[DEMAND, ...NEEDS]} add={`Add for ${name}`} />
        </section>
      ))}
      <button onClick={() => set(['rooms', input.rooms.length], fresh)}>Add a room</button>
    </>
  );
}
