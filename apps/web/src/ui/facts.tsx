// Recording leave, sickness and the like for any dates, and taking them back.
import { type Dates, type Fact, type NewFact, takeBack } from '@rotaguard/ward';
import { datesOf, isDate, lengthOf } from '@rotaguard/ward/internal';
import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { datesFault, usualDate } from '../ward/days.js';
import { note } from '../ward/edits.js';
import { describeFact } from '../ward/words.js';
import type { Desk } from './desk.js';
import { DateField, type Options } from './parts.js';

export const peopleOptions = ({ settings }: Desk): Options<string | undefined> => [
  [undefined, 'Choose a person'],
  ...settings.staff.map(({ id, name }) => [id, String(name)] as const),
];

export function TakeBack({
  fact,
  ward,
  edit,
}: Pick<Desk, 'ward' | 'edit'> & { readonly fact: Fact }): JSX.Element {
  return (
    <button
      aria-label={`Take back: ${describeFact(ward, fact)}`}
      onClick={() => edit((latest) => takeBack(latest, fact.id))}
    >
      Take back
    </button>
  );
}

export function Facts({
  facts,
  ...desk
}: Pick<Desk, 'ward' | 'edit'> & { readonly facts: readonly Fact[] }): JSX.Element {
  return (
    <ul class="plain facts">
      {facts.map((fact) => (
        <li key={fact.id} class="line">
          <span class="grow">{describeFact(desk.ward, fact)}.</span>
          <TakeBack {...desk} fact={fact} />
        </li>
      ))}
    </ul>
  );
}

/** Leave of any real length fits, and a slip in the year does not. */
const MOST_DAYS = 3 * 366;

interface FormProps extends Pick<Desk, 'span' | 'edit'> {
  /** Missing until it has been chosen. */
  readonly fact?: Omit<NewFact, 'from'>;
  /** Ends the labels of the two dates. */
  readonly of: string;
  /** The first day, until another is chosen. */
  readonly usual?: string;
  readonly onRecorded: () => void;
  /** The choice of whom or what it is about. */
  readonly children: ComponentChildren;
}

/** The last day follows the first until it is set. */
export function FactForm({
  span,
  edit,
  fact,
  of,
  usual = usualDate(span),
  onRecorded,
  children,
}: FormProps): JSX.Element {
  const [chosen, choose] = useState<Partial<Dates>>({});
  const { from = usual, until = from } = chosen;
  const fault =
    datesFault({ from, until }) ??
    (lengthOf({ from, until }) > MOST_DAYS ? 'That is over three years.' : undefined);
  function onRecord(): void {
    if (!fact || fault) return;
    const spots = datesOf({ from, until }).map((date) => ({ person: fact.person, date }));
    edit((ward) => note(ward, spots, fact));
    choose({});
    onRecorded();
  }
  return (
    <div class="line">
      {children}
      <span class="line">
        from{' '}
        <DateField
          label={`First day of ${of}`}
          value={from}
          onPick={(date) => choose({ ...chosen, from: date })}
        />
      </span>
      <span class="line">
        to{' '}
        <DateField
          label={`Last day of ${of}`}
          value={until}
          onPick={(date) => choose({ ...chosen, until: date })}
        />
      </span>
      <button class="primary" aria-disabled={!fact || fault !== undefined} onClick={onRecord}>
        Record
      </button>
      {isDate(from) && isDate(until) && fault && (
        <span class="fault" role="alert">
          {fault}
        </span>
      )}
    </div>
  );
}
