import type { Reported } from '@rotaguard/report/text';
import { parseScenario, type Policy, type Problem, type Scenario, ScenarioError } from '@rotaguard/scenario';
import { warningsOf } from '@rotaguard/scenario/internal';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { fromNamed, type NamedPolicy, type Work } from './work.js';
import { helper } from './worker/client.js';

/** What follows from the user's work. */
export interface Derived {
  /** Missing while the input has problems. */
  readonly scenario?: Scenario;
  readonly problems: readonly Problem[];
  /** What was skipped or guessed in a file, and what the planner may not want. */
  readonly warnings: readonly string[];
  readonly policy?: Required<Policy>;
  readonly current?: Required<Policy>;
  /** The latest scores, with the scenario that they are for. They lag a moment behind an edit. */
  readonly scored?: { readonly scenario: Scenario; readonly result: Reported };
  readonly isScoring: boolean;
}

export function useDerived(work: Work): Derived {
  const { scenario, problems } = useMemo((): Pick<Derived, 'scenario' | 'problems'> => {
    try {
      return { scenario: parseScenario(work.input), problems: [] };
    } catch (error) {
      if (error instanceof ScenarioError) return { problems: error.problems };
      throw error;
    }
  }, [work.input]);
  const usePolicy = (named?: NamedPolicy): Required<Policy> | undefined =>
    useMemo(() => scenario && named && fromNamed(scenario, named), [scenario, named]);
  const [policy, current, twoStage] = [
    usePolicy(work.roster),
    usePolicy(work.current),
    usePolicy(work.twoStage),
  ];

  const warnings = useMemo(
    () => [
      ...(work.notes ?? []).map(({ file, place, message }) => `${file}, ${place}: ${message}`),
      ...(scenario ? warningsOf(work.input, scenario, policy?.roster) : []).map(({ message }) => message),
    ],
    [scenario, policy, work.notes],
  );

  const [scored, setScored] = useState<Derived['scored'] & { readonly policy: Policy }>();
  const queue = useRef<Promise<unknown>>(Promise.resolve());
  useEffect(() => {
    let isStale = false as boolean;
    // Scores wait their turn, and those that a later edit has overtaken are skipped.
    const next = (step: () => Promise<void>): void =>
      void (queue.current = queue.current.then(() => (isStale ? undefined : step())).catch(reportError));
    if (scenario && policy) {
      let result: Reported;
      next(async () =>
        setScored({ scenario, policy, result: (result = await helper.call('evaluate', scenario, policy)) }),
      );
      next(async () => {
        const rivals =
          current && JSON.stringify(work.current) !== JSON.stringify(work.roster)
            ? [{ name: 'Current roster', ...current }]
            : [];
        const assessment = await helper.call(
          'assess',
          scenario,
          { ...policy, twoStageRoster: twoStage?.roster },
          rivals,
        );
        setScored({ scenario, policy, result: { ...result, ...assessment } });
      });
    }
    return () => void (isStale = true);
  }, [scenario, policy, current, twoStage]);

  return {
    scenario,
    problems,
    warnings,
    policy,
    current,
    scored: policy && scored,
    isScoring: policy !== undefined && (scored?.policy !== policy || !scored.result.comparisons),
  };
}
