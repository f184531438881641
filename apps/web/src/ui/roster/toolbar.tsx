import { counted, type Finding, range } from '@rotaguard/scenario';
import { hasSpread } from '@rotaguard/scenario/internal';
import { publish } from '@rotaguard/ward';
import { meets, today } from '@rotaguard/ward/internal';
import type { JSX } from 'preact';
import { useEffect, useReducer } from 'preact/hooks';
import { describeWages } from '../../ward/accounts.js';
import type { Board } from '../../ward/board.js';
import { spanName } from '../../ward/days.js';
import { extrasOf, keepExtras } from '../../ward/extras.js';
import type { RosterDesk } from '../desk.js';
import { tell } from '../messages.js';
import { optionsOf, Select } from '../parts.js';
import { type Run, usualSeconds } from '../planning.js';
import { linkTo } from '../route.js';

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

/** A total has no day, and is past once all the days are. */
export const isPast = ({ pastDays, dates }: Board, { day = dates.length }: Pick<Finding, 'day'>): boolean =>
  day <= pastDays;

const runOn = ({ ward, span, planning: { run } }: RosterDesk): Run | undefined =>
  run?.id === ward.id && meets(run.span, span) ? run : undefined;

function statusOf(desk: RosterDesk): [isBad: boolean, text: string] {
  const [{ board, check }, run] = [desk, runOn(desk)];
  const { problems = [], broken = [], gaps = [], exceptions = [] } = check.value ?? {};
  if (run) {
    const words = {
      starting: run.kind === 'plan' ? 'Looking for a roster…' : 'Looking for the fewest changes…',
      improving: 'This roster is being improved…',
      explaining: 'No roster is possible. Finding out why…',
    };
    return [false, words[run.stage]];
  }
  if (problems.length > 0) return [true, 'The rules cannot be checked until the ward is put right.'];
  const [rules, shifts] = [broken, gaps].map((all) => all.filter((each) => !isPast(board, each)).length);
  const faults = [
    rules > 0 && `${counted(rules, 'rule is', 'rules are')} broken`,
    shifts > 0 && `${counted(shifts, 'shift is', 'shifts are')} short`,
  ].filter(Boolean);
  const empty = board.isRostered.filter((each, day) => !each && day >= board.pastDays).length;
  const toPlan = board.hasRoster
    ? `${counted(empty, 'day has', 'days have')} no roster yet.`
    : 'There is no roster yet. Book any leave and wishes, then press Plan.';
  if (faults.length > 0) return [true, `${faults.join(', and ')}.${empty > 0 ? ` ${toPlan}` : ''}`];
  if (empty > 0) return [false, toPlan];
  if (!board.hasRoster) return [false, 'These days are past, and have no roster.'];
  if (!check.value) return [false, check.fault ?? 'Checking…'];
  if (board.pastDays === board.dates.length) return [false, 'These days are past.'];
  if (broken.length + gaps.length > 0) return [false, 'From today on, the roster keeps every rule.'];
  return [
    false,
    `The roster keeps every rule${exceptions.length > 0 ? `, with ${counted(exceptions.length, 'exception')}` : ''}.`,
  ];
}

/** Whether the staff have seen the roster as it is. */
function Publication({ board, edit }: RosterDesk): JSX.Element {
  const { isRostered, isPublished, changes } = board;
  const isUnseen = isRostered.some((each, day) => each && !isPublished[day]);
  const count = changes.filter((each) => each.isPublished).length;
  const isDue = isUnseen || count > 0;
  const unseen = isPublished.includes(true) ? 'Partly published' : 'Not published';
  function onPublish(): void {
    if (!isDue) return;
    const dates = {
      from: board.dates[isRostered.indexOf(true)],
      until: board.dates[isRostered.lastIndexOf(true)],
    };
    edit((ward) => publish(ward, dates));
    tell({
      title: `${spanName(dates)} is published`,
      body: <p>Changes will list what differs from now on. Hand the roster out under Print and files.</p>,
    });
  }
  return (
    <div class="buttons end">
      <span class="help publication">
        {isUnseen ? unseen : count > 0 ? 'Changed since published' : 'Published'}
      </span>
      <button aria-disabled={!isDue} onClick={onPublish}>
        Publish
      </button>
    </div>
  );
}

export function Wages({ check }: RosterDesk): JSX.Element | false {
  const { wages } = check.value ?? {};
  const isOver = wages?.max !== undefined && wages.value > wages.max;
  return (
    wages !== undefined && <span class={`wages ${isOver ? 'fault' : 'help'}`}>{describeWages(wages)}</span>
  );
}

export function Toolbar(desk: RosterDesk): JSX.Element {
  const { ward, span, board, check, planning } = desk;
  const [run, [isBad, text]] = [runOn(desk), statusOf(desk)];
  const isBlocked = !!check.value?.problems.length || (planning.run !== undefined && !run);
  const isEmpty = board.isRostered.includes(false, board.pastDays);
  function plan(): void {
    const question = `The staff have seen this roster. Plan replaces it${board.pastDays > 0 ? ' from today on' : ''}, while Mend changes as little as it can. Plan anyway?`;
    if (!board.isPublished.includes(true, board.pastDays) || confirm(question)) planning.plan(ward, span);
  }
  const needsCover = check.value?.uncovered.some((date) => date >= today());
  return (
    <div class="toolbar" aria-busy={check.isStale || run !== undefined}>
      <div class="buttons">
        <button
          class={(run ?? isEmpty) ? 'primary' : undefined}
          disabled={isBlocked && !run}
          onClick={() => (run ? run.stop() : plan())}
        >
          {run ? 'Stop' : 'Plan'}
        </button>
        <button
          class={isBad && board.hasRoster ? 'primary' : undefined}
          aria-disabled={isBlocked || run !== undefined || !board.hasRoster}
          onClick={() => !isBlocked && !run && board.hasRoster && planning.mend(ward, span)}
        >
          Mend
        </button>
      </div>
      <p role="status" class={isBad ? 'fault' : undefined}>
        {text} {needsCover && !run && <a href={linkTo(desk, 'sickness')}>Find cover</a>}
        {planning.run && !run && ' Another roster is being planned.'}
      </p>
      {run ? <Countdown run={run} /> : board.hasRoster && <Publication {...desk} />}
    </div>
  );
}

export function PlanOptions({ ward, span, board: { frame }, edit }: RosterDesk): JSX.Element {
  const { course } = frame.disease;
  const times = [...new Set([usualSeconds(ward, span), 5, 30, 120, 600])].sort((a, b) => a - b);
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
          value={extrasOf(ward).seconds ?? usualSeconds(ward, span)}
          onChoose={(seconds) => edit((latest) => keepExtras(latest, { seconds }))}
        />
      </p>
      {hasSpread(frame) && (
        <>
          <p class="line">
            Give each person
            <Select
              label="Tests for each person"
              options={optionsOf(tests, (each) => (each === 0 ? 'no further tests' : counted(each, 'test')))}
              value={extrasOf(ward).tests ?? 0}
              onChoose={(count) => edit((latest) => keepExtras(latest, { tests: count }))}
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
