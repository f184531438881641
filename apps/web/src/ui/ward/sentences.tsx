import { valueAt } from '@rotaguard/files';
import type { Path } from '@rotaguard/scenario';
import type { ComponentChildren, JSX, RenderableProps } from 'preact';
import { useId, useState } from 'preact/hooks';
import { Menu } from '../parts.js';
import { Amount, Weight } from './controls.js';
import { type Form, problemsUnder, useForm } from './form.js';

export type Offers = Readonly<Record<string, string | number | boolean | object>>;

/** One optional key of the ward, and how it reads. */
export interface Term {
  /** With dots between its steps. */
  readonly key: string;
  /** Set if it is a list, with a sentence for each entry. */
  readonly isList?: boolean;
  /** What can be added, in words, with the value that it starts from. */
  readonly offers?: Offers | ((form: Form) => Offers | false);
  readonly say: (at: Path, form: Form) => ComponentChildren;
}

/** A sentence with one blank in it, at the underscore. */
export function term(key: string, words: string, blank: Term['say'], offers?: Term['offers']): Term {
  const [before, after] = words.split('_');
  return { key, offers, say: (at, form) => [before, blank(at, form), after] };
}

export function amountTerm(key: string, words: string, offers?: Offers, scale?: number): Term {
  return term(key, words, (at) => <Amount at={at} label={words.replace('_', '…')} scale={scale} />, offers);
}

/** A soft rule, with how much it counts. */
export function weightTerm(key: string, words: string, offers: Offers = { [words]: 2 }): Term {
  return term(key, `${words}. _`, (at) => <Weight at={at} />, offers);
}

type IsOwn = (path: Path) => boolean;

export function Faults({ under, isOwn }: { readonly under: Path; readonly isOwn?: IsOwn }): JSX.Element[] {
  return problemsUnder(useForm(), under)
    .filter(({ path }) => isOwn?.(path) ?? true)
    .map(({ message }) => <span class="fault">{message}</span>);
}

interface EntryProps {
  readonly at: Path;
  readonly name: string;
  readonly terms: readonly Term[];
  readonly add?: string;
  /** Whether a value is set in the entry's own line. A fault in any other opens the rest. */
  readonly isInLine?: IsOwn;
  readonly removal?: ComponentChildren;
  /** Goes under the further sentences. */
  readonly extra?: ComponentChildren;
  readonly children: ComponentChildren;
}

/** A line for a person, a shift or a need, with a button that opens its further sentences. */
export function Entry({ at, name, terms, add, isInLine, removal, extra, children }: EntryProps): JSX.Element {
  const [form, [isOpened, setOpened]] = [useForm(), useState(false)];
  const isOpen = isOpened || problemsUnder(form, at).some(({ path }) => !isInLine?.(path));
  return (
    <>
      <div class="line">
        {children}
        <span class="buttons end">
          <button aria-expanded={isOpen} aria-label={`More about ${name}`} onClick={() => setOpened(!isOpen)}>
            More
          </button>
          {removal}
        </span>
        {isInLine && <Faults under={at} isOwn={isInLine} />}
      </div>
      {isOpen && (
        <div class="more">
          <Sentences within={at} terms={terms} add={add ?? `Add for ${name}`} />
          {extra}
        </div>
      )}
    </>
  );
}

function Sentence({ at, children }: RenderableProps<{ readonly at: Path }>): JSX.Element {
  const [{ set }, id] = [useForm(), useId()];
  return (
    <li class="sentence">
      <div class="line" id={id}>
        {children}
        <Faults under={at} />
      </div>
      <button aria-label="Remove" title="Remove" aria-describedby={id} onClick={() => set(at, undefined)}>
        ×
      </button>
    </li>
  );
}

/** A sentence for each term that is set, and a list of those that can be added. */
export function Sentences({
  within,
  terms,
  add,
}: {
  readonly within: Path;
  readonly terms: readonly Term[];
  readonly add: string;
}): JSX.Element {
  const form = useForm();
  const found = terms.map((term) => {
    const at = [...within, ...term.key.split('.')];
    const value = valueAt(form.input, at);
    const own = value === undefined ? [] : [at];
    const entries = term.isList && Array.isArray(value) ? value.map((_, index) => [...at, index]) : own;
    return { term, entries, next: term.isList ? [...at, entries.length] : entries.length === 0 && at };
  });
  const offers = found.flatMap(({ term: { offers: given }, next }) => {
    const own = typeof given === 'function' ? given(form) : given;
    return next && own ? Object.entries(own).map(([words, value]) => [{ next, value }, words] as const) : [];
  });
  return (
    <>
      <ul class="plain">
        {found.flatMap(({ term, entries }) =>
          entries.map((at) => (
            <Sentence key={at.join()} at={at}>
              {term.say(at, form)}
            </Sentence>
          )),
        )}
      </ul>
      {offers.length > 0 && (
        <Menu label={add} options={offers} onChoose={({ next, value }) => form.set(next, value)} />
      )}
    </>
  );
}
