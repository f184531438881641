import { byPerson, gridKey, rosterSections } from '@rotaguard/report';
import { describeChange } from '@rotaguard/report/text';
import {
  type Absence,
  describeDay,
  everyLine,
  NO_ROOM,
  type Policy,
  range,
  REST,
  type Scenario,
} from '@rotaguard/scenario';
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Derived } from '../derived.js';
import { toNamed, type Work } from '../work.js';
import { describeDuty, Grid, type Place } from './grid.js';
import { Markup } from './markup.js';

interface Props extends Pick<Derived, 'current' | 'scored'> {
  readonly work: Work;
  readonly scenario: Scenario;
  readonly policy: Required<Policy>;
  readonly isBusy: boolean;
  readonly onChange: (change: Partial<Work>) => void;
  readonly onSick: (from: number, absences: readonly Absence[]) => void;
}

const NONE: readonly never[] = [];

export function RosterView(props: Props): JSX.Element {
  const { work, scenario, policy, current, scored } = props;
  const [chosen, setChosen] = useState<Place>({ person: 0, day: 0 });
  const selected = {
    person: Math.min(chosen.person, scenario.staff.length - 1),
    day: Math.min(chosen.day, scenario.calendar.days - 1),
  };
  const view = useRef<HTMLDivElement>(null);
  const focus = (selector: string): void => view.current?.querySelector<HTMLElement>(selector)?.focus();
  const sections = scored && rosterSections({ document }, scored.scenario, scored.result);

  return (
    <div ref={view}>
      {sections && <Markup make={sections.scores} inputs={[scored]} />}
      {work.changes && (
        <section class="notice">
          <h2>Changes</h2>
          {work.changes.length === 0 && <p>Nothing has to change.</p>}
          <ul>
            {work.changes.map((change, index) => (
              <li key={index}>{describeChange(change, scenario.shifts.length > 1)}</li>
            ))}
          </ul>
        </section>
      )}
      <div onKeyDown={({ key }) => key === 'Escape' && focus('[aria-selected=true]')}>
        <CellEditor {...props} selected={selected} />
      </div>
      <div class="beside">
        <section>
          <h2>This roster</h2>
          <Markup make={() => gridKey(scenario)} inputs={[scenario]} />
          <Grid
            scenario={scenario}
            policy={policy}
            pins={work.pins}
            changed={work.changes ?? NONE}
            brokenRules={scored?.result.brokenRules ?? NONE}
            selected={selected}
            onSelect={setChosen}
            onEdit={() => focus('#duty')}
          />
        </section>
        {current && (
          <Markup make={() => byPerson(scenario, current, 'Current roster')} inputs={[scenario, current]} />
        )}
      </div>
      {sections && <Markup make={sections.findings} inputs={[scored]} />}
    </div>
  );
}

function CellEditor({
  work,
  scenario,
  policy,
  selected,
  isBusy,
  onChange,
  onSick,
}: Props & { readonly selected: Place }): JSX.Element {
  const { calendar, staff, shifts, rooms } = scenario;
  const { person, day } = selected;
  const { name } = staff[person];
  const [sickDays, setSickDays] = useState(1);
  const lines = everyLine(scenario, policy.roster);
  const choices = [
    [REST, NO_ROOM],
    ...range(shifts.length).flatMap((shift) => range(rooms.length).map((room) => [shift + 1, room])),
  ];
  const otherPins = work.pins.filter((pin) => pin.name !== name || pin.day !== day + 1);
  const isPinned = otherPins.length < work.pins.length;
  const daysLeft = calendar.days - day;

  function assign(choice: number): void {
    [lines[person].pattern[day], lines[person].rooms[day]] = choices[choice];
    const absences = policy.absences.filter((absence) => absence.person !== person || absence.day !== day);
    onChange({
      roster: toNamed(scenario, { ...policy, roster: lines, absences }),
      verdict: undefined,
      changes: undefined,
    });
  }

  return (
    <fieldset class="editor" disabled={isBusy} aria-label="The selected day">
      <label for="duty">
        <b>{name}</b>, {describeDay(calendar, day)}
      </label>
      <select
        id="duty"
        value={choices.findIndex(
          ([duty, room]) => duty === lines[person].pattern[day] && room === lines[person].rooms[day],
        )}
        onChange={({ currentTarget }) => assign(Number(currentTarget.value))}
      >
        {choices.map(([duty, room], index) => (
          <option key={index} value={index}>
            {describeDuty(scenario, duty, room)}
          </option>
        ))}
      </select>
      <label>
        <input
          type="checkbox"
          checked={isPinned}
          onChange={() => onChange({ pins: isPinned ? otherPins : [...otherPins, { name, day: day + 1 }] })}
        />{' '}
        Pin for the next plan
      </label>
      {work.pins.length > 0 && (
        <button onClick={() => onChange({ pins: [] })}>Unpin all ({work.pins.length})</button>
      )}
      <span class="apart">
        <label for="sick">Sick for</label>
        <select
          id="sick"
          value={Math.min(sickDays, daysLeft)}
          onChange={({ currentTarget }) => setSickDays(Number(currentTarget.value))}
        >
          {range(daysLeft).map((index) => (
            <option key={index} value={index + 1}>
              {index === 0 ? 'this day' : `${index + 1} days`}
            </option>
          ))}
        </select>
        <button
          onClick={() =>
            onSick(
              day,
              range(Math.min(sickDays, daysLeft)).flatMap((index) =>
                calendar.open[day + index] ? [{ person, day: day + index }] : [],
              ),
            )
          }
        >
          Find cover
        </button>
      </span>
    </fieldset>
  );
}
