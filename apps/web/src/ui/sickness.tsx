import type { Call } from '@rotaguard/planner';
import { coversPeriod } from '@rotaguard/scenario';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Board } from '../month/board.js';
import { shiftName } from '../month/codes.js';
import { daysOfRun, todayIn } from '../month/days.js';
import { cover, recordSickness } from '../month/edits.js';
import { type Cell, isSameName, type Spot, without } from '../month/month.js';
import { say } from '../words.js';
import { helper } from '../worker/client.js';
import { type RosterDesk, useAnswer } from './desk.js';
import { Awaited, type Options, optionsOf, percent, Select } from './parts.js';
import { go } from './route.js';

type OpenShift = Spot & { readonly was: NonNullable<Cell>; readonly isShort: boolean };

/** The shifts that sickness has taken away, earliest first, and whether each still lacks someone. */
export function openShifts({ month, board: { frame }, check }: RosterDesk): OpenShift[] {
  return (month.roster?.absences ?? [])
    .flatMap(({ name, day, was }) => {
      const shift = was && frame.shifts.find((each) => isSameName(each.name, was.shift));
      if (!shift) return [];
      const isShort = check.value?.gaps.some(
        (gap) => gap.day === day && isSameName(gap.room ?? '', was.room) && coversPeriod(shift, gap.period),
      );
      return [{ name, day, was, isShort: isShort ?? false }];
    })
    .sort((a, b) => a.day - b.day);
}

export const peopleOptions = ({ frame }: Board): Options<string | undefined> => [
  [undefined, 'Choose a person'],
  ...optionsOf(frame.staff.map(({ name }) => name)),
];
export const dayOptions = ({ dayNames }: Board): Options<number> => [...dayNames.entries()];

const FIRST_CALLS = 5;

function PhoneList({ shift, ...desk }: RosterDesk & { readonly shift: OpenShift }): JSX.Element {
  const { month, board, edit, planning } = desk;
  const [showsAll, setShowsAll] = useState(false);
  const { day, was } = shift;
  const answer = useAnswer(() => helper.call('phoneList', month, day - 1, was), [month, day, was]);
  const declined = (month.declined ?? []).filter((spot) => spot.day === day);

  function item({ person, brokenRules, unmetWishes, lacks, risk, fromCase }: Call): JSX.Element {
    const [{ name }, now] = [board.frame.staff[person], board.row(person).days[day - 1]];
    const spot = { name, day };
    return (
      <li key={name}>
        <div class="line">
          <b>{name}</b>
          <span class="help">{now.away ? 'is off that day' : `can be spared from ${now.name}`}</span>
          <span class="buttons end">
            <button
              class="primary"
              aria-label={`${name} said yes`}
              onClick={() => edit((latest) => cover(latest, spot, was))}
            >
              Said yes
            </button>
            <button
              aria-label={`${name} declined`}
              onClick={() => edit((latest) => ({ ...latest, declined: [...(latest.declined ?? []), spot] }))}
            >
              Declined
            </button>
          </span>
        </div>
        <ul class="costs">
          {brokenRules.length === 0 && <li>It breaks no rule.</li>}
          {[...lacks, ...brokenRules].map((each) => (
            <li class="fault">{say(each)}</li>
          ))}
          {unmetWishes.map((each) => (
            <li>{say(each)}</li>
          ))}
          <li>
            {risk > 0
              ? `It adds a chance of ${percent(risk)} of one more infection.`
              : 'It adds no risk of infection.'}
            {fromCase >= 0.005 &&
              ` They have worked with a known case, and are ${percent(fromCase)} likely to have caught it.`}
          </li>
        </ul>
      </li>
    );
  }
  return (
    <>
      <Awaited answer={answer}>
        {(calls) => (
          <>
            <p>
              {calls.length > 0
                ? 'Phone them in this order. Those who break the fewest rules come first.'
                : 'Nobody else is free for this shift. It stays marked as short in the roster.'}
            </p>
            <ol class="calls" aria-label="People to phone">
              {(showsAll ? calls : calls.slice(0, FIRST_CALLS)).map(item)}
            </ol>
            {!showsAll && calls.length > FIRST_CALLS && (
              <p>
                <button onClick={() => setShowsAll(true)}>Show all {calls.length}</button>
              </p>
            )}
          </>
        )}
      </Awaited>
      {declined.map((spot) => (
        <p key={spot.name} class="line">
          {spot.name} declined.
          <button
            aria-label={`Ask ${spot.name} again`}
            onClick={() =>
              edit((latest) => ({ ...latest, declined: without(latest.declined ?? [], [spot]) }))
            }
          >
            Ask again
          </button>
        </p>
      ))}
      <p class="line">
        Or let Rotaguard move several shifts, so that no rule is broken.
        <button
          onClick={() => {
            planning.mend(month);
            go(month);
          }}
        >
          Mend the roster
        </button>
      </p>
    </>
  );
}

export function SicknessView(desk: RosterDesk): JSX.Element {
  const { month, board, check, edit } = desk;
  const { calendar } = board.frame;
  const [report, setReport] = useState<{ name?: string; first: number; last: number }>({
    first: todayIn(calendar) ?? 0,
    last: 0,
  });
  const [picked, setPicked] = useState<Spot>();
  const { name, first } = report;
  const last = Math.max(first, report.last);

  const shifts = openShifts(desk);
  const short = shifts.filter(({ isShort }) => isShort);
  const current =
    short.find((each) => each.name === picked?.name && each.day === picked.day) ??
    short.find(({ day }) => day > (todayIn(calendar) ?? 0)) ??
    short.at(0);
  const sick = [...new Set(month.roster?.absences.map((each) => each.name))];
  function record(): void {
    if (name === undefined) return;
    const spots = daysOfRun([first, last]).map((day) => ({ name, day: day + 1 }));
    edit((latest) => recordSickness(latest, spots));
    setReport({ ...report, name: undefined });
  }
  return (
    <main class="page" aria-busy={check.isStale}>
      <h2>Sickness</h2>
      <div class="card line">
        <Select
          options={peopleOptions(board)}
          label="Who is sick"
          value={name}
          onChoose={(each) => setReport({ ...report, name: each })}
        />{' '}
        is sick from
        <Select
          label="First day of sickness"
          options={dayOptions(board)}
          value={first}
          onChoose={(day) => setReport({ ...report, first: day })}
        />{' '}
        to
        <Select
          label="Last day of sickness"
          options={dayOptions(board).slice(first)}
          value={last}
          onChoose={(day) => setReport({ ...report, last: day })}
        />
        <button class="primary" aria-disabled={name === undefined} onClick={record}>
          Record
        </button>
      </div>
      <p role="status">
        {sick.length === 0
          ? 'Nobody has been recorded as sick.'
          : `Sickness is recorded for ${sick.join(', ')}. ${check.isStale ? '' : short.length === 0 ? 'No shift is short because of it.' : ''}`}
      </p>
      {shifts.map((shift) => {
        const helpers = board.changes.filter(
          ({ day, after }) =>
            day === shift.day && after?.shift === shift.was.shift && after.room === shift.was.room,
        );
        const names = helpers.map((each) => each.name).join(' and ');
        return (
          <section key={`${shift.day} ${shift.name}`} class="card">
            <div class="line">
              <h3>
                {board.dayNames[shift.day - 1]}, {shiftName(board.frame, shift.was)}, for {shift.name}
              </h3>
              {shift.isShort && <span class="fault">Not covered</span>}
              {!shift.isShort && !check.isStale && (
                <span>{names ? `Covered by ${names}` : 'Has enough people'}</span>
              )}
              {shift.isShort && shift !== current && (
                <button class="end" onClick={() => setPicked(shift)}>
                  Find cover
                </button>
              )}
            </div>
            {shift === current && <PhoneList {...desk} shift={shift} />}
          </section>
        );
      })}
    </main>
  );
}
