import { type Fact, factsOf } from '@rotaguard/ward';
import { earliest, today } from '@rotaguard/ward/internal';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { WISH_POINTS } from '../../ward/edits.js';
import { nameIn, wishName } from '../../ward/words.js';
import { FactForm, Facts } from '../facts.js';
import { optionsOf, Select } from '../parts.js';
import { useForm } from './form.js';

type What = Pick<Fact, 'kind' | 'shift' | 'want' | 'weight'>;

/** One person's leave, sickness, wishes and the like, for any dates. */
export function OwnFacts({ person }: { readonly person: string }): JSX.Element {
  const form = useForm();
  const { ward, span, input } = form;
  const [[chosen, choose], [showsAll, setShowsAll]] = [useState<string>(), useState(false)];
  const ofShifts = [true, false].flatMap((want) => input.shifts.map(({ id }) => ({ shift: id, want })));
  const wishes = [{ want: false }, { want: true }, ...(input.shifts.length > 1 ? ofShifts : [])];
  const kinds = new Map<string | undefined, What>([
    ['is on paid leave', { kind: 'leave' }],
    ['is on unpaid leave', { kind: 'unpaidLeave' }],
    ['is sick', { kind: 'sick' }],
    ...wishes.map((wish): [string, What] => [
      wishName(ward, wish),
      { kind: 'wish', ...wish, weight: WISH_POINTS },
    ]),
    ['has a test booked', { kind: 'test' }],
    ['declines to cover', { kind: 'declined' }],
  ]);
  const [what, name] = [kinds.get(chosen), nameIn(ward, person)];
  const all = factsOf(ward).filter((fact) => fact.person === person);
  const facts = all.filter(({ until }) => showsAll || until >= earliest(span.from, today()));
  return (
    <section aria-label={`Leave, sickness and wishes of ${name}`}>
      <h3>Leave, sickness and wishes</h3>
      {facts.length < all.length && (
        <button onClick={() => setShowsAll(true)}>Show {all.length - facts.length} earlier</button>
      )}
      <Facts {...form} facts={facts} />
      <FactForm
        {...form}
        of={`this for ${name}`}
        fact={what && { ...what, person }}
        onRecorded={() => choose(undefined)}
      >
        {name}
        <Select
          label={`What to record for ${name}`}
          options={optionsOf([...kinds.keys()])}
          value={chosen}
          onChoose={choose}
        />
      </FactForm>
    </section>
  );
}
