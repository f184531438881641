import { valueAt } from '@rotaguard/files';
import type { Path } from '@rotaguard/scenario';
import type { ComponentChildren, JSX } from 'preact';
import { useId } from 'preact/hooks';
import { Menu } from '../parts.js';
import { type Form, problemsUnder, useForm } from './form.js';

/** One optional key of the ward, and how it reads. */
export interface Term {
  /** With dots between its steps. */
  readonly key: string;
  /** Set if it is a list, with a sentence for each entry. */
  readonly isList?: boolean;
  /** What can be added, in words, with the value that it starts from. */
  readonly offers?: (form: Form) => Record<string, unknown>;
  readonly say: (at: Path, form: Form) => ComponentChildren;
}

export function Faults({
  under,
  isOwn = () => true,
}: {
  readonly under: Path;
  readonly isOwn?: (path: Path) => boolean;
}): JSX.Element {
  return (
    <>
      {problemsUnder(useForm(), under)
        .filter(({ path }) => isOwn(path))
        .map(({ message }) => (
          <span key={message} class="fault">
            {faultText(message)}
          </span>
        ))}
    </>
  );
}

export function faultText(message: string): string {
  const text = /^(must|is|needs|has|cannot|names|comes) /.test(message)
    ? `This ${message}`
    : message[0].toUpperCase() + message.slice(1);
  return text.replace(/[^.?]$/, '$&.');
}

function Sentence({
  at,
  children,
}: {
  readonly at: Path;
  readonly children: ComponentChildren;
}): JSX.Element {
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
    const entries =
      term.isList && Array.isArray(value)
        ? value.map((_, index) => [...at, index])
        : value === undefined
          ? []
          : [at];
    return { term, entries, next: term.isList ? [...at, entries.length] : entries.length === 0 && at };
  });
  const offers = found.flatMap(({ term, next }) =>
    next
      ? Object.entries(term.offers?.(form) ?? {}).map(([words, value]) => [{ next, value }, words] as const)
      : [],
  );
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
