import type { WhatHelps } from '@rotaguard/planner/internal';
import { loadMeetings } from '@rotaguard/report/internal';
import type { Estimate } from '@rotaguard/risk';
import { isWithinNoise } from '@rotaguard/risk/internal';
import { hasDisease } from '@rotaguard/scenario/internal';
import type { JSX } from 'preact';
import { spanName } from '../ward/days.js';
import { helper } from '../worker/client.js';
import type { Jobs } from '../worker/main.js';
import { type RosterDesk, useAnswer } from './desk.js';
import { Awaited, Markup, percent, Table } from './parts.js';
import { NeedsDisease } from './ward/disease.js';

/** A difference that chance could have made is not told as one. */
function against(difference: Estimate, base: number): string {
  const { value } = difference;
  return isWithinNoise(difference)
    ? 'no clear difference'
    : `${percent(Math.abs(value) / base)} ${value < 0 ? 'fewer' : 'more'}`;
}

export type Scores = ReturnType<Jobs['risks']>;

export function Risks({ scores: [own, ...others] }: { readonly scores: Scores }): JSX.Element {
  const { course } = own;
  return (
    <>
      <p class="lead">
        If the disease is about, expect <b>{own.value.toFixed(1)} infections</b> among the staff over this
        roster
        {course &&
          `, of which ${course.infectionsFromColleagues.value.toFixed(1)} are caught from colleagues`}
        .
      </p>
      {others.map(({ name, value, difference }) => (
        <p key={name}>
          {name} has {value.toFixed(1)}, which is {against(difference, own.value)}.
        </p>
      ))}
    </>
  );
}

function Measures({ risks, doesRosterMatterLittle }: WhatHelps): JSX.Element {
  const bestOf = ({ measures }: WhatHelps['risks'][number]): string =>
    measures.reduce((a, b) => (b.infections.value < a.infections.value ? b : a)).name;
  const given = risks.find(({ isGiven }) => isGiven) ?? risks[0];
  const [now] = given.measures;
  const most = Math.max(1e-9, ...given.measures.map(({ infections }) => infections.value));
  return (
    <>
      <p>
        The fewest infections come with this: <b>{bestOf(given)}</b>.{' '}
        {risks.every((each) => bestOf(each) === bestOf(given))
          ? 'That also holds if the disease spreads far more, or far less, than you have estimated.'
          : 'Something else may do better if the disease spreads far more, or far less, than you have estimated.'}
        {doesRosterMatterLittle &&
          ' Few infections come from colleagues here, so the roster by itself matters little.'}
      </p>
      <Table
        headings={['Measure', 'Infections', 'Against now', 'Shifts missed', 'Tests used', 'Reserves needed']}
        rows={given.measures
          .toSorted((a, b) => a.infections.value - b.infections.value)
          .map((each) => [
            each.name,
            <>
              <span class="meter" style={`--share:${each.infections.value / most}`} />{' '}
              {each.infections.value.toFixed(2)}
            </>,
            each === now ? '–' : against(each.difference, now.infections.value),
            each.shiftsMissed.value.toFixed(1),
            each.testsUsed.value.toFixed(0),
            each.reservesNeeded,
          ])}
      />
      <p class="help">
        Tests find more cases, so more people stay at home. The reserves are how many must be on call each day
        to cover every missed shift in 19 outbreaks of 20. To have tests timed to each person's shifts, choose
        them under Options in the roster, and press Plan.
      </p>
    </>
  );
}

export function HelpsView(desk: RosterDesk): JSX.Element {
  const { ward, board, planning } = desk;
  const [isPlanning, empty] = [
    planning.run?.id === ward.id,
    board.isRostered.indexOf(false, board.emptyDays),
  ];
  const isReady = !isPlanning && empty < 0;
  return (
    <main class="page" tabIndex={0}>
      <h2>What helps most</h2>
      {!isReady && (
        <p>
          This page needs a roster for all the dates on show.{' '}
          {isPlanning
            ? 'It fills in once planning has ended.'
            : `${board.dayNames[empty]} has none, so ${empty < board.pastDays ? '' : 'press Plan in the roster, or '}choose other dates.`}
        </p>
      )}
      {isReady &&
        (hasDisease(board.frame) ? <Figures {...desk} /> : <NeedsDisease {...desk} to="say what helps" />)}
    </main>
  );
}

function Figures(desk: RosterDesk): JSX.Element {
  const { ward, view, board } = desk;
  const span = { from: board.dates[board.emptyDays], until: desk.span.until };
  const inputs = [ward, span.from, span.until];
  const scores = useAnswer(() => helper.call('risks', ward, span), inputs);
  const measures = useAnswer(() => helper.call('measures', ward, span), inputs);
  const { meetings } = useAnswer(loadMeetings, []).value ?? {};
  return (
    <>
      {board.emptyDays > 0 && <p>This counts {spanName(span)}, since the days before have no roster.</p>}
      <Awaited answer={scores}>{(each) => <Risks scores={each} />}</Awaited>
      <Awaited answer={measures}>
        {(result) =>
          result ? (
            <Measures {...result} />
          ) : (
            <NeedsDisease {...desk} to="compare tests, masks and days at home" />
          )
        }
      </Awaited>
      <p class="help">
        These are averages over thousands of simulated outbreaks, with the estimates under Ward. They are no
        forecast, and no medical advice.
      </p>
      {meetings && (
        <Markup make={() => meetings({ document }, board.frame, view.policy.roster)} inputs={inputs} />
      )}
    </>
  );
}
