import { counted, range } from '@rotaguard/scenario';
import { hasSpread } from '@rotaguard/scenario/internal';
import type { JSX } from 'preact';
import { useEffect, useReducer } from 'preact/hooks';
import { todayIn } from '../../month/days.js';
import type { RosterDesk } from '../desk.js';
import { optionsOf, Select } from '../parts.js';
import { type Run, usualSeconds } from '../planning.js';
import { linkTo } from '../route.js';
import { openShifts } from '../sickness.js';

function Countdown({ run }: { readonly run: Run }): JSX.Element {
  const [, tick] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    const timer = setInterval(() => tick(undefined), 500);
    return () => clearInterval(timer);
  }, []);
  const spent = (performance.now() - run.startedAt) / 1000;
  return (
    <span class="line">
      <progress aria-label="Time used" max={run.seconds} value={spent} />
      {spent < run.seconds ? `At most ${Math.ceil(run.seconds - spent)} s to go` : 'Finishing'}
    </span>
  );
}

function statusOf({ month, board, check, planning: { run } }: RosterDesk): [isBad: boolean, text: string] {
  const { problems = [], broken = [], gaps = [] } = check.value ?? {};
  if (run?.id === month.id) {
    const words = {
      starting: run.kind === 'plan' ? 'Looking for a roster…' : 'Looking for the fewest changes…',
      improving: 'This roster is being improved…',
      explaining: 'No roster is possible. Finding out why…',
    };
    return [false, words[run.stage]];
  }
  if (problems.length > 0) return [true, 'The rules cannot be checked until the ward is put right.'];
  if (!board.hasRoster) return [false, 'There is no roster yet. Book any leave and wishes, then press Plan.'];
  if (!check.value) return [false, check.fault ?? 'Checking…'];
  const faults = [
    broken.length > 0 && `${counted(broken.length, 'rule is', 'rules are')} broken`,
    gaps.length > 0 && `${counted(gaps.length, 'shift is', 'shifts are')} short`,
  ].filter(Boolean);
  return faults.length > 0 ? [true, `${faults.join(', and ')}.`] : [false, 'The roster keeps every rule.'];
}

export function Toolbar(desk: RosterDesk): JSX.Element {
  const { month, board, check, planning } = desk;
  const run = planning.run?.id === month.id ? planning.run : undefined;
  const [isBad, text] = statusOf(desk);
  const isBlocked = !!check.value?.problems.length || (planning.run !== undefined && !run);
  function plan(): void {
    const hasBegun = (todayIn(board.frame.calendar) ?? 0) > 0 && month.settled !== undefined;
    if (
      !hasBegun ||
      confirm(
        'This period has begun. Plan replaces the whole roster, also the days that have passed, while Mend keeps them. Plan anyway?',
      )
    )
      planning.plan(month);
  }
  const needsCover = openShifts(desk).some((each) => each.isShort);
  return (
    <div class="toolbar" aria-busy={check.isStale || run !== undefined}>
      <div class="buttons">
        <button
          class={(run ?? !board.hasRoster) ? 'primary' : undefined}
          disabled={isBlocked && !run}
          onClick={() => (run ? run.stop() : plan())}
        >
          {run ? 'Stop' : 'Plan'}
        </button>
        <button
          class={isBad ? 'primary' : undefined}
          aria-disabled={isBlocked || run !== undefined || !board.hasRoster}
          onClick={() => !isBlocked && !run && board.hasRoster && planning.mend(month)}
        >
          Mend
        </button>
      </div>
      <p role="status" class={isBad ? 'fault' : undefined}>
        {text} {needsCover && !run && <a href={linkTo(month, 'sickness')}>Find cover</a>}
        {planning.run && !run && ' Another month is being planned.'}
      </p>
      {run && <Countdown run={run} />}
    </div>
  );
}

export function PlanOptions({ month, board: { frame }, edit }: RosterDesk): JSX.Element {
  const { course } = frame.disease;
  const times = [...new Set([usualSeconds(month), 5, 30, 120, 600])].sort((a, b) => a - b);
  const tests = range(
    Math.min(frame.calendar.days - 1, course ? Math.ceil(frame.calendar.days / 3.5) : 2) + 1,
  );
  return (
    <>
      <p class="line">
        Plan for at most
        <Select
          label="Time to plan"
          options={optionsOf(times, (each) => (each < 120 ? `${each} seconds` : `${each / 60} minutes`))}
          value={month.seconds ?? usualSeconds(month)}
          onChoose={(seconds) => edit((latest) => ({ ...latest, seconds }))}
        />
      </p>
      {hasSpread(frame) && (
        <>
          <p class="line">
            Give each person
            <Select
              label="Tests for each person"
              options={optionsOf(tests, (each) => (each === 0 ? 'no further tests' : counted(each, 'test')))}
              value={month.tests ?? 0}
              onChoose={(count) => edit((latest) => ({ ...latest, tests: count }))}
            />
          </p>
          <p class="help">
            {course
              ? "Plan times each person's tests to their own shifts."
              : 'Plan chooses the days on which everyone is tested.'}
          </p>
        </>
      )}
    </>
  );
}
