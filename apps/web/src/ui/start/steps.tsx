import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { withPasted } from '../../month/new-ward.js';
import { placeOf, type Section } from '../../month/sections.js';
import { store } from '../../store/store.js';
import { checker } from '../../worker/client.js';
import type { Desk } from '../desk.js';
import { attempt, Lines, tell } from '../messages.js';
import { go } from '../route.js';
import { describeProblem, SectionEditor } from '../ward/view.js';

const STEPS: readonly Section[] = ['Dates', 'Shifts', 'Staff', 'Cover', 'Rules'];

/** The ward's own editors, one at a time. */
export function Steps(desk: Desk & { readonly step: number }): JSX.Element {
  const { month, edit, step, planning } = desk;
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => heading.current?.focus(), [step]);
  const isLast = step === STEPS.length - 1;

  async function next(plans: boolean): Promise<void> {
    edit(withPasted);
    const latest = store.months.get(month.id) ?? month;
    const { problems } = await checker.call('check', latest, false);
    const due = problems.filter(({ path }) => isLast || placeOf(latest.input, path).section === STEPS[step]);
    if (due.length > 0) {
      tell({
        title: 'Something needs putting right first',
        isBad: true,
        body: <Lines lines={due.map((each) => describeProblem(latest, each))} />,
      });
      return;
    }
    edit((each) => ({ ...each, step: isLast ? undefined : step + 1 }));
    if (isLast) go(month);
    if (plans) planning.plan(latest);
  }
  return (
    <main class="page">
      <ol class="steps" aria-label="Steps">
        {STEPS.map((name, index) => (
          <li key={name} aria-current={index === step ? 'step' : undefined}>
            {name}
          </li>
        ))}
      </ol>
      <h2 ref={heading} tabIndex={-1}>
        Step {step + 1} of {STEPS.length}: {STEPS[step]}
      </h2>
      <SectionEditor {...desk} section={STEPS[step]} />
      <div class="buttons last">
        {step > 0 && <button onClick={() => edit((each) => ({ ...each, step: step - 1 }))}>Back</button>}
        <button class="primary" onClick={() => attempt(() => next(isLast))}>
          {isLast ? 'Plan the roster' : 'Next'}
        </button>
        {isLast && <button onClick={() => attempt(() => next(false))}>Book leave first</button>}
      </div>
    </main>
  );
}
