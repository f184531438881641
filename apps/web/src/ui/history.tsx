import type { Change } from '@rotaguard/ward';
import { revert, undoneIn } from '@rotaguard/ward/internal';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { fullDateName } from '../ward/days.js';
import { describeChange, isStep } from '../ward/history.js';
import type { Desk } from './desk.js';

const CHANGES_AT_ONCE = 50;

/** By this computer's time zone. */
function timeOf({ at }: Change): string {
  const local = new Date(Date.parse(at) - 60_000 * new Date(at).getTimezoneOffset()).toISOString();
  return `${fullDateName(local.slice(0, 10))}, ${local.slice(11, 16)}`;
}

export function HistoryView({ ward, edit }: Desk): JSX.Element {
  const [count, setCount] = useState(CHANGES_AT_ONCE);
  const [steps, undone] = [ward.changes.filter(isStep).reverse(), undoneIn(ward)];
  function item(change: Change): JSX.Element {
    const undoing = ward.changes.findLast(({ id, undoes }) => undoes === change.id && !undone.has(id));
    const [words, action] = [describeChange(ward, change), undoing ? 'Put back' : 'Take back'];
    return (
      <li key={change.id} class="line">
        <time class="help" dateTime={change.at}>
          {timeOf(change)}
        </time>
        <span class="grow">{undoing ? <s>{words}</s> : words}</span>
        {change !== ward.changes[0] && (
          <button
            aria-label={`${action}: ${words}`}
            onClick={() => edit((latest) => revert(latest, (undoing ?? change).id))}
          >
            {action}
          </button>
        )}
      </li>
    );
  }
  return (
    <main class="page" tabIndex={0}>
      <h2>History</h2>
      <p class="help">
        The latest change comes first. You can take back any one of them, and the later ones stay.
      </p>
      <ul class="plain facts">{steps.slice(0, count).map(item)}</ul>
      {steps.length > count && (
        <button onClick={() => setCount(count + CHANGES_AT_ONCE)}>Show earlier changes</button>
      )}
    </main>
  );
}
