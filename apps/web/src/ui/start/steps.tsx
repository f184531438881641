import { settingsOf } from '@rotaguard/ward';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { extrasOf, keepExtras } from '../../ward/extras.js';
import { addPasted } from '../../ward/pasting.js';
import { placeOf, type Section } from '../../ward/sections.js';
import { store } from '../../store/store.js';
import { checker } from '../../worker/client.js';
import type { Desk } from '../desk.js';
import { attempt, Lines, tell } from '../messages.js';
import { go } from '../route.js';
import { finishTyping } from '../typed.js';
import { tellOfLeftovers } from '../ward/paste-box.js';
import { describeProblem, SectionEditor } from '../ward/view.js';

const STEPS: readonly Section[] = ['Dates', 'Shifts', 'Staff', 'Cover', 'Rules'];

/** The ward's own editors, one at a time. */
export function Steps(desk: Desk & { readonly step: number }): JSX.Element {
  const { ward, span, edit, planning } = desk;
  const step = Math.min(desk.step, STEPS.length - 1);
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => heading.current?.focus(), [step]);
  const isLast = step === STEPS.length - 1;

  async function next(plans: boolean): Promise<void> {
    finishTyping();
    edit((each) => addPasted(each, { on: span.from }));
    const latest = store.wards.get(ward.id) ?? ward;
    if (STEPS[step] === 'Staff' && extrasOf(latest).pasted) {
      tellOfLeftovers();
      return;
    }
    const { problems } = await checker.call('check', latest, span);
    const settings = settingsOf(latest, span.from);
    const due = problems.filter(({ path }) => isLast || placeOf(settings, path).section === STEPS[step]);
    if (due.length > 0) {
      tell({
        title: 'Something needs putting right first',
        isBad: true,
        body: <Lines lines={due.map((each) => describeProblem(settings, each))} />,
      });
      return;
    }
    edit((each) => keepExtras(each, { step: isLast ? undefined : step + 1 }));
    if (isLast) go(desk);
    if (plans) planning.plan(latest, span);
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
        {step > 0 && (
          <button onClick={() => edit((each) => keepExtras(each, { step: step - 1 }))}>Back</button>
        )}
        <button class="primary" onClick={() => attempt(() => next(isLast))}>
          {isLast ? 'Plan the roster' : 'Next'}
        </button>
        {isLast && <button onClick={() => attempt(() => next(false))}>Book leave first</button>}
      </div>
    </main>
  );
}
