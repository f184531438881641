import { hasSpread } from '@rotaguard/scenario/internal';
import type { NoPlan, Objective, Plan, Replan } from '@rotaguard/planner';
import { byRoom, html, note, rosterSections } from '@rotaguard/report';
import { verdictOf } from '@rotaguard/report/text';
import { amend, type Scenario, type ScenarioInput } from '@rotaguard/scenario';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { useDerived } from '../derived.js';
import { usePlanning } from '../planning.js';
import { storeWork, toNamed, withPins, type Work } from '../work.js';
import type { Helper } from '../worker/client.js';
import { withValue } from './fields.js';
import { FilesView } from './files-view.js';
import { Markup } from './markup.js';
import { RosterView } from './roster-view.js';
import { ScenarioView } from './scenario-view.js';
import { StatusLine, Trouble, Warnings } from './status.js';

const VIEWS = ['Scenario', 'Roster', 'Rooms', 'Charts', 'Files'] as const;
const MOST_UNDOS = 50;

export function App({ initial }: { readonly initial: Work }): JSX.Element {
  const [[work, ...earlier], setHistory] = useState<readonly Work[]>([initial]);
  const [view, setView] = useState<(typeof VIEWS)[number]>(initial.roster ? 'Roster' : 'Scenario');
  const [trouble, setTrouble] = useState<NoPlan | Error>();
  const [goal, setGoal] = useState('outbreak 0');
  const [isStored, setStored] = useState(true);
  const derived = useDerived(work);
  const planning = usePlanning();
  const { scenario, policy, scored } = derived;
  const isBusy = planning.activity !== undefined;
  const canSpread = scenario !== undefined && hasSpread(scenario);
  useEffect(() => setStored(storeWork(work)), [work]);

  const update = (next: (latest: Work) => Work): void =>
    setHistory((history) => [next(history[0]), ...history.slice(0, MOST_UNDOS)]);
  const change = (changes: Partial<Work>): void => update((latest) => ({ ...latest, ...changes }));

  function attempt(action: () => Promise<Work | undefined>): void {
    setTrouble(undefined);
    action().then(
      (opened) => {
        if (opened) update(() => opened);
        if (opened) setView(opened.roster ? 'Roster' : 'Scenario');
      },
      (error: unknown) => setTrouble(error as Error),
    );
  }

  function solve(within: Scenario, job: (planner: Helper) => Promise<Plan | Replan | NoPlan>): void {
    attempt(async () => {
      const result = await planning.run(within, job);
      if (!result.roster) {
        setTrouble(result);
        return undefined;
      }
      const twoStage =
        'twoStageRoster' in result && result.twoStageRoster
          ? toNamed(within, { roster: result.twoStageRoster })
          : undefined;
      const replanned =
        'changes' in result
          ? { changes: result.changes, previous: work.roster }
          : { changes: undefined, previous: undefined };
      const absences = 'changes' in result ? result.absences : policy?.absences;
      change({
        roster: toNamed(within, { ...result, absences }),
        twoStage,
        verdict: verdictOf(result),
        ...replanned,
      });
      setView('Roster');
      return undefined;
    });
  }

  function plan(): void {
    if (!scenario) return;
    const [objective, tests] = (canSpread ? goal : 'exnr 0').split(' ');
    const within = policy
      ? withPins(amend(scenario, { absences: policy.absences }), policy, work.pins)
      : scenario;
    solve(within, (planner) =>
      planner.call('plan', within, { objective: objective as Objective, chooseTests: Number(tests) }),
    );
  }

  function content(): JSX.Element {
    if (view === 'Files') return <FilesView work={work} {...derived} isBusy={isBusy} attempt={attempt} />;
    if (view === 'Scenario') {
      const set = (path: readonly (string | number)[], value: unknown): void =>
        update((latest) => ({
          ...latest,
          input: withValue(latest.input, path, value) as ScenarioInput,
          verdict: undefined,
        }));
      return (
        <fieldset class="plain" disabled={isBusy}>
          <ScenarioView form={{ input: work.input, problems: derived.problems, set }} />
        </fieldset>
      );
    }
    if (!scenario || !policy)
      return (
        <p class="empty">
          {scenario
            ? 'Press Plan to make a roster, or open your own under Files.'
            : 'The roster will be back once the scenario is mended.'}
        </p>
      );
    if (view === 'Roster') {
      return (
        <RosterView
          {...derived}
          work={work}
          scenario={scenario}
          policy={policy}
          isBusy={isBusy}
          onChange={change}
          onSick={(from, absences) =>
            solve(scenario, (planner) => planner.call('replan', scenario, policy, { from, absences }))
          }
        />
      );
    }
    if (view === 'Rooms') {
      const { current } = derived;
      return (
        <Markup
          make={() =>
            html`${byRoom(scenario, policy, 'This roster')}${current && byRoom(scenario, current, 'Current roster')}`
          }
          inputs={[scenario, policy, current]}
          key={view}
        />
      );
    }
    if (!scored) return <p class="empty">Scoring…</p>;
    const { comparisons, meetings } = rosterSections({ document }, scored.scenario, scored.result);
    const hint =
      scored.result.comparisons?.length === 0 &&
      note('Plan, or edit the roster, to see how it compares with your current one.');
    return <Markup make={() => html`${hint}${comparisons()}${meetings()}`} inputs={[scored]} />;
  }

  return (
    <>
      <header>
        <h1>
          Rotaguard <span>{work.input.title}</span>
        </h1>
        <div class="controls">
          <button disabled={earlier.length === 0 || isBusy} onClick={() => setHistory(earlier)}>
            Undo
          </button>
          {canSpread && (
            <select
              aria-label="What to plan for"
              value={goal}
              disabled={isBusy}
              onChange={({ currentTarget }) => setGoal(currentTarget.value)}
            >
              <option value="outbreak 0">Smallest outbreak</option>
              <option value="outbreak 1">Smallest outbreak, with one more test</option>
              <option value="outbreak 2">Smallest outbreak, with two more tests</option>
              <option value="exnr 0">Days, then teams (quick)</option>
            </select>
          )}
          <button class="primary" disabled={!scenario} onClick={isBusy ? planning.stop : plan}>
            {isBusy ? 'Stop' : 'Plan'}
          </button>
        </div>
        <nav aria-label="Pages">
          {VIEWS.map((each) => (
            <button
              key={each}
              aria-current={each === view ? 'page' : undefined}
              onClick={() => setView(each)}
            >
              {each}
            </button>
          ))}
        </nav>
      </header>
      <main class="report">
        <StatusLine planning={planning} derived={derived} verdict={work.verdict} />
        <Warnings derived={derived} />
        {!isStored && (
          <p class="notice bad">
            This browser is not keeping your work. Download it under Files before you leave.
          </p>
        )}
        {trouble && <Trouble trouble={trouble} onClose={() => setTrouble(undefined)} />}
        {content()}
      </main>
    </>
  );
}
