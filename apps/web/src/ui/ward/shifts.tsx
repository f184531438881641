import type { Path } from '@rotaguard/scenario';
import { isNightByName } from '@rotaguard/scenario/internal';
import type { Settings } from '@rotaguard/ward';
import type { JSX } from 'preact';
import { isEqual } from '../../ward/equal.js';
import { extrasOf } from '../../ward/extras.js';
import { shiftCodesOf } from '../../ward/frame.js';
import { freeName, kindOf, nameFault, SHIFT_KINDS, withKind, withTime } from '../../ward/settings.js';
import { replaceShifts, SHIFT_SETS, withCallsLimited } from '../../ward/new-ward.js';
import { tell } from '../messages.js';
import { type Options, optionsOf, Select } from '../parts.js';
import { Typed } from '../typed.js';
import { Amount, distinct, NameOf, RemoveButton, Several } from './controls.js';
import { type Form, namesOf, useForm } from './form.js';
import { shiftsOf } from './names.js';
import { amountTerm, Entry, type Term, term } from './sentences.js';

const periodsOf = ({ input }: Form): Options<string> =>
  optionsOf(distinct(input.shifts.map(({ name, periods }) => periods ?? name)));

const EXTRAS: readonly Term[] = [
  term(
    'notFollowedBy',
    'It is never followed on the next day by _',
    (at, form) => <Several at={at} label="the shifts that may not follow" options={shiftsOf(form)} />,
    ({ input }) => ({ 'Shifts that may not come on the next day': namesOf(input.shifts).slice(0, 1) }),
  ),
  term(
    'periods',
    'It covers these parts of the day, and its staff meet all who work in them: _',
    (at, form) => (
      <Several at={at} label="the parts of the day" fresh="part of the day" options={periodsOf(form)} />
    ),
    ({ input }) => ({ 'Other shifts that it stands in for': namesOf(input.shifts).slice(0, 1) }),
  ),
  amountTerm('worth', 'It counts as _ of a day.', { 'Counts as part of a day': 0.5 }),
  amountTerm(
    'risk',
    'The chance of catching the disease from patients on it is _ %.',
    { 'Its own risk of infection': 0.004 },
    100,
  ),
];

/** Makes a change that may bring the ward's first on-call shift, and tells of the rule that comes with that. */
function changeShifts({ input, change }: Form, make: (settings: Settings) => Settings): void {
  const hasCalls = ({ shifts }: Settings): boolean => shifts.some(({ onCall }) => onCall);
  change((settings) => withCallsLimited(settings, make(settings)));
  if (!hasCalls(input) && hasCalls(make(input)))
    tell({
      title: 'A rule has been added: at most 2 calls running',
      body: (
        <p>
          To the other rules a call is a day off, so they do not limit calls. This one holds for everyone, and
          may bend for cover. You can change or remove it under Rules.
        </p>
      ),
    });
}

function Shift({ index, code }: { readonly index: number; readonly code?: string }): JSX.Element {
  const form = useForm();

  const [at, shifts] = [['shifts', index], form.input.shifts];
  const { id = '', name, night = isNightByName(name) } = shifts[index];
  const isInLine = (path: Path): boolean => EXTRAS.every(({ key }) => key !== path[2]);
  const removal = shifts.length > 1 && <RemoveButton kind="shifts" index={index} />;
  const time = (key: 'start' | 'end'): JSX.Element => (
    <Typed
      label={`${name}: ${key}`}
      type="time"
      value={shifts[index][key]?.padStart(5, '0').replace(/^24/, '00') ?? ''}
      onDone={(text) =>
        form.change((settings) => ({
          ...settings,
          shifts: settings.shifts.with(index, withTime(settings.shifts[index], key, text || undefined)),
        }))
      }
    />
  );
  return (
    <li class="entry">
      <Entry at={at} name={String(name)} terms={EXTRAS} isInLine={isInLine} removal={removal}>
        <NameOf kind="shifts" index={index} label={`Name of shift ${index + 1}`} />
        <Select
          label={`${name}: kind`}
          options={Object.entries(SHIFT_KINDS)}
          value={kindOf(shifts[index])}
          onChoose={(kind) => changeShifts(form, (settings) => withKind(settings, index, kind))}
        />
        <span class="line">
          from {time('start')} to {time('end')}
        </span>
        <span class="line">
          with{' '}
          <Amount
            at={[...at, 'hours']}
            label={`${name}: paid hours`}
            blank={form.board?.frame.shifts[form.board.ids.shifts.indexOf(id)]?.hours ?? 'all'}
          />{' '}
          paid hours
        </span>
        <label class="line">
          <input type="checkbox" checked={night} onChange={() => form.set([...at, 'night'], !night)} /> counts
          as a night
        </label>
        {code && (
          <span class="help">
            Its code in the roster is <b>{code}</b>
          </span>
        )}
      </Entry>
    </li>
  );
}

export function Shifts(): JSX.Element {
  const form = useForm();
  const { ward, view, input, when, edit } = form;
  const codes = shiftCodesOf(view);
  const { shifts } = input;
  const sets = Object.entries(SHIFT_SETS).map(([words, each]) => [each, words] as const);
  function add(stem: string, keys: object): void {
    const isFree = stem !== 'Shift' && !nameFault(input, 'shifts', -1, stem);
    const shift = { name: isFree ? stem : freeName(input, 'shifts', stem), ...keys };
    changeShifts(form, (settings) => ({ ...settings, shifts: [...settings.shifts, shift] }));
  }
  const chosen = sets.find(([each]) =>
    isEqual(
      each,
      shifts.map((shift) => ({ ...shift, id: undefined })),
    ),
  )?.[0];
  return (
    <>
      {extrasOf(ward).step !== undefined && (
        <p class="line">
          Start from
          <Select
            label="Usual shifts"
            options={chosen ? sets : [...sets, [shifts, 'Your own shifts']]}
            value={chosen ?? shifts}
            onChoose={(each) => each !== shifts && edit((latest) => replaceShifts(latest, each, when.on))}
          />
        </p>
      )}
      <ul class="plain">
        {shifts.map(({ id = '' }, index) => (
          <Shift key={index} index={index} code={codes[view.ids.shifts.indexOf(id)]} />
        ))}
      </ul>
      <div class="buttons">
        <button onClick={() => add('Shift', { start: '09:00', end: '17:00' })}>Add a shift</button>
        <button onClick={() => add('Call', { start: '17:00', end: '08:00', hours: 4, onCall: true })}>
          Add on-call
        </button>
        <button onClick={() => add('Study', { hours: 7.5, booked: true })}>Add a booked duty</button>
      </div>
      <p class="help">
        On-call is held from home, alone or on top of a shift. It breaks no rest, and counts for its paid
        hours. A booked duty, such as a study day, counts for its hours and gives no cover. You type it into
        the roster, and no plan hands it out.
      </p>
    </>
  );
}
