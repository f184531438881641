import type { NoPlan } from '@rotaguard/planner';
import { counted } from '@rotaguard/scenario';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Derived } from '../derived.js';
import type { Planning } from '../planning.js';

/** One line on where things stand. */
export function StatusLine({
  planning,
  derived,
  verdict,
}: {
  readonly planning: Planning;
  readonly derived: Derived;
  readonly verdict?: string;
}): JSX.Element {
  const { problems, scored, isScoring } = derived;
  const broken = scored?.result.brokenRules ?? [];
  const [tone, text] = planning.activity
    ? ['', `${planning.activity}…${planning.hasDraft ? ' Stop keeps the best roster so far.' : ''}`]
    : problems.length > 0
      ? [
          'bad',
          `The scenario has ${counted(problems.length, 'problem')}. ${problems.length === 1 ? 'It is' : 'They are'} marked on the Scenario page.`,
        ]
      : broken.length > 0
        ? ['bad', `The roster breaks ${counted(broken.length, 'rule')}, such as: ${broken[0].message}.`]
        : [
            '',
            !derived.policy
              ? 'There is no roster yet.'
              : !scored
                ? 'Scoring…'
                : (verdict ?? 'The roster keeps every rule.'),
          ];
  return (
    <div class={`status ${tone}`} aria-busy={isScoring}>
      {planning.activity && <Stopwatch />}
      <p role="status">{text}</p>
    </div>
  );
}

export function Warnings({ derived: { warnings } }: { readonly derived: Derived }): JSX.Element | false {
  return (
    warnings.length > 0 && (
      <details class="notice" open>
        <summary>{counted(warnings.length, 'warning')}</summary>
        <ul>
          {warnings.map((message) => (
            <li key={message}>{message}</li>
          ))}
        </ul>
      </details>
    )
  );
}

function Stopwatch(): JSX.Element {
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setSeconds((before) => before + 1), 1000);
    return () => clearInterval(timer);
  }, []);
  return (
    <>
      <progress aria-label="Planning" />
      <span>{seconds} s</span>
    </>
  );
}

/** Why there is no roster, or what is wrong with a file. */
export function Trouble({
  trouble,
  onClose,
}: {
  readonly trouble: NoPlan | Error;
  readonly onClose: () => void;
}): JSX.Element {
  const list = (title: string, notes: NoPlan['conflict'] = []): JSX.Element | false =>
    notes.length > 0 && (
      <>
        <h3>{title}</h3>
        <ul>
          {notes.map(({ message }) => (
            <li key={message}>{message}</li>
          ))}
        </ul>
      </>
    );
  return (
    <section class="notice bad" role="alert">
      {trouble instanceof Error ? (
        <>
          <h2>That did not work</h2>
          <ul>
            {trouble.message.split('\n').map((line) => (
              <li key={line}>{line}</li>
            ))}
          </ul>
          <p>Nothing has been changed.</p>
        </>
      ) : trouble.status === 'infeasible' ? (
        <>
          <h2>No roster is possible</h2>
          <p class="sentence">{trouble.reason}.</p>
          {list('To mend it', trouble.mend)}
          {list('These rules conflict', trouble.conflict)}
        </>
      ) : (
        <>
          <h2>No roster was found</h2>
          <p>The search ended before it had one. Nothing has been changed.</p>
        </>
      )}
      <button onClick={onClose}>Close</button>
    </section>
  );
}
