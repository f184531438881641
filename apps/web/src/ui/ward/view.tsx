import type { Problem, ScenarioInput } from '@rotaguard/scenario';
import type { JSX } from 'preact';
import { periodOf } from '../../month/days.js';
import type { Month } from '../../month/month.js';
import { placeOf, type Section, SECTIONS } from '../../month/sections.js';
import type { Desk } from '../desk.js';
import { linkTo } from '../route.js';
import { Notes } from '../start/guesses.js';
import { Codes } from './codes.js';
import { Cover } from './cover.js';
import { Dates } from './dates.js';
import { Disease } from './disease.js';
import { type Form, FormContext, withValue } from './form.js';
import { Rules } from './rules.js';
import { Shifts } from './shifts.js';
import { Staff } from './staff.js';

const EDITORS: Record<Section, () => JSX.Element> = { Dates, Shifts, Staff, Cover, Rules, Disease, Codes };

function formOf(desk: Desk): Form {
  const { input } = desk.month;
  return {
    ...desk,
    input,
    period: periodOf(input),
    problems: desk.check.value?.problems ?? [],
    set: (path, value) =>
      desk.edit((month) => ({ ...month, input: withValue(month.input, path, value) as ScenarioInput })),
  };
}

export function SectionEditor(props: Desk & { readonly section: Section }): JSX.Element {
  const Editor = EDITORS[props.section];
  return (
    <FormContext.Provider value={formOf(props)}>
      <Editor />
    </FormContext.Provider>
  );
}

export function describeProblem({ input }: Month, { path, message }: Problem): string {
  const { section, owner } = placeOf(input, path);
  return `${section}${owner ? `, ${owner}` : ''}: ${message}`;
}

/** Where a value has no field of its own, it can still be cleared from here. */
const WITHOUT_A_FIELD: readonly (string | number | undefined)[] = ['count', 'dateOrder', 'night', 'presets'];

export function Problems(desk: Desk): JSX.Element | false {
  const { month, check } = desk;
  const { problems = [] } = check.value ?? {};
  return (
    problems.length > 0 && (
      <section class="notice bad">
        <h2>Put this right before you go on</h2>
        <ul>
          {problems.slice(0, 10).map((problem, index) => {
            const cut = problem.path.findIndex((step, depth) => WITHOUT_A_FIELD.includes(step) && depth <= 2);
            return (
              <li key={index}>
                <a href={linkTo(month, 'ward', placeOf(month.input, problem.path).section)}>
                  {describeProblem(month, problem)}
                </a>{' '}
                {cut >= 0 && (
                  <button onClick={() => formOf(desk).set(problem.path.slice(0, cut + 1), undefined)}>
                    Clear it
                  </button>
                )}
              </li>
            );
          })}
        </ul>
      </section>
    )
  );
}

export function WardView(props: Desk & { readonly part?: string }): JSX.Element {
  const { month, check, part } = props;
  const section = SECTIONS.find((each) => each === part) ?? 'Staff';
  const warnings = (check.value?.warnings ?? []).filter(
    ({ path }) => placeOf(month.input, path).section === section,
  );
  return (
    <main class="page">
      <nav class="pills" aria-label="Parts of the ward">
        {SECTIONS.map((each) => (
          <a
            key={each}
            href={linkTo(month, 'ward', each)}
            aria-current={each === section ? 'page' : undefined}
          >
            {each}
          </a>
        ))}
      </nav>
      <h2>{section}</h2>
      <SectionEditor {...props} section={section} />
      <div class="last">
        <Problems {...props} />
        {warnings.map(({ message }) => (
          <p key={message} class="notice">
            {message}
          </p>
        ))}
        {!!month.notes?.length && (
          <details>
            <summary>What was guessed or skipped in your file</summary>
            <Notes notes={month.notes} />
          </details>
        )}
      </div>
    </main>
  );
}
