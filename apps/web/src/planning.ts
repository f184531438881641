import type { Draft, NoPlan, Plan, Replan } from '@rotaguard/planner';
import { STAGE_WORDS } from '@rotaguard/report/text';
import type { Scenario } from '@rotaguard/scenario';
import { useRef, useState } from 'preact/hooks';
import { Helper, helper } from './worker/client.js';

/** How long a plan has to wind up by itself, before its worker is ended. */
const GRACE_MILLISECONDS = 1500;

export interface Planning {
  /** What is being done, while something is. */
  readonly activity?: string;
  /** Whether a Stop now would leave a roster. */
  readonly hasDraft: boolean;
  readonly run: (
    scenario: Scenario,
    job: (planner: Helper) => Promise<Plan | Replan | NoPlan>,
  ) => Promise<Plan | Replan | NoPlan>;
  readonly stop: () => void;
}

/** Runs one plan at a time, in a worker of its own. */
export function usePlanning(): Planning {
  const [status, setStatus] = useState<Pick<Planning, 'activity' | 'hasDraft'>>({ hasDraft: false });
  const stopper = useRef((): void => undefined);

  const run: Planning['run'] = async (scenario, job) => {
    let draft: Draft | undefined;
    const planner = new Helper((progress) => {
      draft = progress.draft ?? draft;
      setStatus({ activity: STAGE_WORDS[progress.stage], hasDraft: draft !== undefined });
    });
    const cutOff = new Promise<undefined>((resolve) => {
      stopper.current = () => {
        planner.stop();
        setTimeout(resolve, GRACE_MILLISECONDS);
      };
    });
    setStatus({ activity: 'Working', hasDraft: false });
    try {
      const result = await Promise.race([job(planner), cutOff]).finally(() => planner.end());
      return (
        result ??
        (draft
          ? await helper.call('concludePlan', scenario, draft)
          : { status: 'unknown', limit: 'aborted', reason: 'it was stopped' })
      );
    } finally {
      setStatus({ hasDraft: false });
    }
  };
  return { ...status, run, stop: () => stopper.current() };
}
