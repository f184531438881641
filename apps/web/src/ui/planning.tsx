import type { NoPlan } from '@rotaguard/planner';
import { periodOf, todayIn } from '../month/days.js';
import { withPlanned } from '../month/edits.js';
import type { Month, NamedPolicy } from '../month/month.js';
import { isEqual } from '../store/merge.js';
import { store } from '../store/store.js';
import { linesOf, say } from '../words.js';
import { type Helper, startHelper } from '../worker/client.js';
import type { Planned } from '../worker/planning.js';
import { Lines, listing, tell } from './messages.js';
import { untilPause } from './pause.js';

export interface Run {
  readonly id: string;
  readonly kind: 'plan' | 'mend';
  readonly startedAt: number;
  readonly seconds: number;
  stage: 'starting' | 'improving' | 'explaining';
  /** Keeps the best roster so far. */
  stop(): void;
  /** Ends at once, and changes nothing more. */
  cancel(): void;
}

/** How long a plan has to wind up by itself, before its worker is ended. */
const GRACE_MILLISECONDS = 1500;
/** Better rosters come faster than they can be read. */
const MILLISECONDS_BETWEEN_DRAFTS = 700;

export function usualSeconds({ input }: Month): number {
  return Math.min(120, 10 + 5 * Math.floor((input.staff.length * periodOf(input).days) / 1000));
}

/** A roster is of no use once these have changed. */
const shapeOf = ({ input }: Month): unknown => [
  input.horizon,
  [input.staff, input.rooms, input.shifts ?? []].map((list) => list.map(({ name }) => name)),
];

/** Runs one plan at a time, in a worker of its own, while the user may go on editing. */
export class Planning {
  run?: Run;

  plan(month: Month, allowGaps = false): void {
    const seconds = month.seconds ?? usualSeconds(month);
    this.start(month, 'plan', seconds, (planner) => planner.call('planMonth', month, seconds, allowGaps));
  }

  /** The days before today stay as they are. */
  mend(month: Month): void {
    const [seconds, from] = [month.seconds ?? usualSeconds(month), todayIn(periodOf(month.input)) ?? 0];
    this.start(month, 'mend', seconds, (planner) => planner.call('mendMonth', month, seconds, from));
  }

  private start(
    month: Month,
    kind: Run['kind'],
    seconds: number,
    job: (planner: Helper) => Promise<Planned | NoPlan>,
  ): void {
    this.run?.cancel();
    const { id } = month;
    let draft: NamedPolicy | undefined;
    let isShowing = false;
    const isOnSameTerms = (latest: Month): boolean =>
      isEqual(
        [latest.input, latest.pins, latest.roster?.absences ?? []],
        [month.input, month.pins, month.roster?.absences ?? []],
      );

    function show(roster: NamedPolicy, rest: Partial<Month>): void {
      const latest = store.months.get(id);
      if (!latest || !isEqual(shapeOf(latest), shapeOf(month))) {
        run.cancel();
        return tell({ title: 'Planning has stopped, since the dates or the names were changed' });
      }
      const verdict = isOnSameTerms(latest) ? rest.verdict : undefined;
      store.change(
        id,
        () => ({ ...withPlanned(latest, roster), changes: undefined, twoStage: undefined, ...rest, verdict }),
        run,
      );
    }
    function showDraft(): void {
      if (draft) show(draft, { verdict: 'This is the best roster that was found before it was stopped.' });
      draft = undefined;
    }
    async function showDrafts(): Promise<void> {
      isShowing = true;
      while (draft) {
        await untilPause();
        showDraft();
        await new Promise((resolve) => setTimeout(resolve, MILLISECONDS_BETWEEN_DRAFTS));
      }
      isShowing = false;
    }
    const planner = startHelper((progress) => {
      run.stage = progress.isExplaining ? 'explaining' : 'improving';
      draft = progress.roster ?? draft;
      if (!isShowing) void showDrafts();
    });
    const run: Run = {
      id,
      kind,
      seconds,
      startedAt: performance.now(),
      stage: 'starting',
      stop: () => {
        void planner.call('stop');
        setTimeout(() => {
          if (this.run === run) showDraft();
          run.cancel();
        }, GRACE_MILLISECONDS);
      },
      cancel: () => {
        planner.end();
        draft = undefined;
        if (this.run === run) this.run = undefined;
        store.onChange();
      },
    };
    this.run = run;
    tell();
    job(planner).then(
      (result) => {
        run.cancel();
        if (result.roster) {
          const { roster, ...rest } = result;
          show(roster, rest);
        } else if (result.limit !== 'aborted')
          tell(refusal(month, kind, result, () => this.plan(store.months.get(id) ?? month, true)));
      },
      (error: unknown) => {
        run.cancel();
        tell({ title: 'Planning did not work', isBad: true, body: <Lines lines={linesOf(error)} /> });
      },
    );
  }
}

function refusal(
  month: Month,
  kind: Run['kind'],
  result: NoPlan,
  planWithGaps: () => void,
): Parameters<typeof tell>[0] {
  const isProved = result.status === 'infeasible';
  const verdict = kind === 'plan' ? 'No roster is possible' : 'This cannot be mended';
  return {
    title: isProved ? verdict : 'No roster was found in the time',
    isBad: true,
    body: (
      <>
        <p>
          {isProved ? say({ ...result, message: result.reason }) : 'You can allow more time under Options.'}
          {month.pins.length > 0 && ' Pinned days count as rules, so it may help to unpin some.'}{' '}
          {kind === 'plan' && <button onClick={planWithGaps}>Plan with as few gaps as can be</button>}
        </p>
        {listing('h3', 'What would make it possible', result.mend?.map(say) ?? [])}
        {listing('h3', 'These rules cannot all be kept', result.conflict?.map(say) ?? [])}
      </>
    ),
  };
}

export const planning = new Planning();
