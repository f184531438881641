import { type Dates, type Edit, settingsOf, type Ward } from '@rotaguard/ward';
import {
  addDays,
  isEmpty,
  lengthOf,
  readLayer,
  rosteredDays,
  today,
  withoutEmptyPast,
} from '@rotaguard/ward/internal';
import { store } from '../store/store.js';
import { fullDateName } from '../ward/days.js';
import { extrasOf } from '../ward/extras.js';
import { isStep } from '../ward/history.js';
import { withVerdict } from '../ward/verdict.js';
import { linesOf, say } from '../words.js';
import { startHelper } from '../worker/client.js';
import type { Planned, Refusal } from '../worker/planning.js';
import { Lines, listing, tell } from './messages.js';
import { untilPause } from './pause.js';

export interface Run {
  /** The ward's. */
  readonly id: string;
  readonly span: Dates;
  readonly kind: 'plan' | 'mend';
  readonly startedAt: number;
  readonly seconds: number;
  stage: 'starting' | 'improving' | 'explaining';
  /** The roster on show, which is not yet in the ward. */
  draft?: Edit;
  /** Keeps the best roster so far. */
  stop(): void;
  /** Ends at once, and changes nothing. */
  cancel(): void;
}

/** How long a plan has to wind up by itself, before its worker is ended. */
const GRACE_MILLISECONDS = 1500;

export function usualSeconds(ward: Ward, span: Dates): number {
  return Math.min(
    120,
    10 + 5 * Math.floor((settingsOf(ward, span.from).staff.length * lengthOf(span)) / 1000),
  );
}

const stepsIn = (ward: Ward): number => ward.changes.filter((each) => isStep(each) || each.undoes).length;

/** Runs one plan at a time, in a worker of its own, while the user may go on editing. */
export class Planning {
  run?: Run;
  /** How many mends have changed something. */
  mends = 0;

  plan(ward: Ward, span: Dates, allowGaps = false): void {
    this.start(ward, withoutEmptyPast(ward, span, today()), 'plan', allowGaps);
  }

  /** Days at the end that have no roster are left for Plan. */
  mend(ward: Ward, span: Dates): void {
    const last = rosteredDays(ward, span).lastIndexOf(true);
    const rostered = last < 0 ? span : { from: span.from, until: addDays(span.from, last) };
    this.start(ward, withoutEmptyPast(ward, rostered, today()), 'mend', true);
  }

  private start(ward: Ward, span: Dates, kind: Run['kind'], allowGaps: boolean): void {
    if (span.until < today())
      return tell({
        title: 'These days are past',
        isBad: true,
        body: (
          <p>
            Today is {fullDateName(today())}, and neither Plan nor Mend changes what has been worked. You can
            still correct a day by hand.
          </p>
        ),
      });
    this.run?.cancel();
    const [{ id }, seconds] = [ward, extrasOf(ward).seconds ?? usualSeconds(ward, span)];
    let best: Edit | undefined;

    const keep = ({ edit, verdict, mustLeaveGaps }: Planned): void => {
      const latest = store.wards.get(id);
      if (!latest) return;
      if (isEmpty(edit))
        return tell({
          title: 'Mend found nothing that it could improve',
          body: mustLeaveGaps && (
            <p>
              Nobody can take the shifts that are still short without breaking a must or moving a pinned day.
              For a sickness, the phone list under Sickness shows who could come in if you allow a breach.
              Otherwise, ease a rule under Ward, or find someone from elsewhere.
            </p>
          ),
        });
      if (kind === 'mend') this.mends++;
      store.apply(id, stepsIn(latest) === stepsIn(ward) ? withVerdict(edit, verdict) : edit);
    };
    const planner = startHelper(({ draft, isExplaining }) => {
      best = draft ?? best;
      void untilPause().then(() => {
        Object.assign(run, { draft: best, stage: isExplaining ? 'explaining' : 'improving' });
        store.onChange();
      });
    });
    const run: Run = {
      ...{ id, span, kind, seconds },
      startedAt: performance.now(),
      stage: 'starting',
      stop: () => {
        void planner.call('stop');
        setTimeout(() => {
          if (this.run !== run) return;
          run.cancel();
          if (best)
            keep({ edit: best, verdict: 'This is the best roster that was found before it was stopped.' });
        }, GRACE_MILLISECONDS);
      },
      cancel: () => {
        planner.end();
        if (this.run === run) this.run = undefined;
        store.onChange();
      },
    };
    this.run = run;
    tell();
    planner
      .call(kind === 'plan' ? 'planSpan' : 'mendSpan', ward, { span, today: today(), seconds, allowGaps })
      .then(
        (result) => {
          run.cancel();
          if ('edit' in result) keep(result);
          else if (result.limit !== 'aborted')
            tell(refusal(ward, run, result, () => this.plan(store.wards.get(id) ?? ward, span, true)));
        },
        (error: unknown) => {
          run.cancel();
          tell({ title: 'Planning did not work', isBad: true, body: <Lines lines={linesOf(error)} /> });
        },
      );
  }
}

function refusal(
  ward: Ward,
  { kind, span }: Run,
  result: Refusal,
  planWithGaps: () => void,
): Parameters<typeof tell>[0] {
  const isProved = result.status === 'infeasible';
  const hasPins = [...readLayer(ward, 'pins', span).values()].some((line) => line.some(Boolean));
  const verdict = kind === 'plan' ? 'No roster is possible' : 'This cannot be mended';
  return {
    title: isProved ? verdict : 'No roster was found in the time',
    isBad: true,
    body: (
      <>
        <p>
          {isProved ? say({ ...result, message: result.reason }) : 'You can allow more time under Options.'}
          {hasPins && ' Pinned days count as rules, so it may help to unpin some.'}{' '}
          {kind === 'plan' && <button onClick={planWithGaps}>Plan with as few gaps as can be</button>}
        </p>
        {listing('h3', 'A skill is short', result.shortSkills?.map(say) ?? [])}
        {listing('h3', 'What would make it possible', result.mend?.map(say) ?? [])}
        {listing('h3', 'These rules cannot all be kept', result.conflict?.map(say) ?? [])}
      </>
    ),
  };
}

export const planning = new Planning();
