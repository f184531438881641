// The blanks in a sentence. Each shows and sets one value of the ward.
import { foldName, type Path } from '@rotaguard/scenario';
import type { JSX, RenderableProps } from 'preact';
import { useState } from 'preact/hooks';
import { isSameName, type Kind, nameFault } from '../../ward/settings.js';
import { Menu, type Options, optionsOf, Select } from '../parts.js';
import { Typed } from '../typed.js';
import { problemsUnder, useValue } from './form.js';

export interface Blank {
  readonly at: Path;
  readonly label: string;
}

type Name = string | number;

const shown = (value: unknown, scale: number): string =>
  typeof value === 'number'
    ? String(Number((value * scale).toPrecision(10)))
    : typeof value === 'string'
      ? value
      : '';

/** In a sum of money, such as 60,000 or 60.000. */
const THOUSANDS = /(?<=\d)[\s,.'](?=\d{3}(?!\d))/g;

/** Text that is no number is kept as it is, and shown as a fault. */
function read(text: string, scale: number): number | string {
  const number = Number(text.normalize('NFKC').replace(',', '.').replace(/\s*%$/, ''));
  return Number.isFinite(number) ? Number((number / scale).toPrecision(12)) : text;
}

/**
 * @param scale What is shown for each unit that is stored, such as 100 for a percentage.
 * @param blank What holds if it is left blank. Without it, it may not be.
 */
export function Amount({
  at,
  label,
  scale = 1,
  blank,
  isLarge,
}: Blank & {
  readonly scale?: number;
  readonly blank?: number | string;
  readonly isLarge?: boolean;
}): JSX.Element {
  const [value, set, form] = useValue<unknown>(at);
  return (
    <Typed
      label={label}
      kind={isLarge ? 'short' : 'number'}
      value={shown(value, scale)}
      placeholder={Array.isArray(value) ? 'varies' : shown(blank, scale)}
      isInvalid={problemsUnder(form, at).length > 0}
      onDone={(text) =>
        text !== ''
          ? set(read(isLarge ? text.replace(THOUSANDS, '') : text, scale))
          : blank === undefined
            ? 'A number is needed.'
            : set(undefined)
      }
    />
  );
}

/** A percentage for each of some days. */
export function Curve({ at, label }: Blank): JSX.Element {
  const [value, set] = useValue<unknown[]>(at);
  const text = [value]
    .flat()
    .map((each) => shown(each, 100))
    .join('; ');
  return (
    <Typed
      label={label}
      kind="long"
      value={text}
      onDone={(typed) =>
        set(
          typed
            .split(/[;\s]+|,\s/)
            .filter(Boolean)
            .map((each) => read(each.replace(/,$/, ''), 100)),
        )
      }
    />
  );
}

export function Choice<Value>({
  at,
  label,
  options,
}: Blank & { readonly options: Options<Value | undefined> }): JSX.Element {
  const [value, set] = useValue<Value>(at);
  const same = options.find(
    ([each]) => typeof each === 'string' && typeof value === 'string' && isSameName(each, value),
  );
  return <Select label={label} options={options} value={same ? same[0] : value} onChoose={set} />;
}

interface WordOrAmountProps extends Blank {
  readonly words: Options<unknown>;
  readonly number: readonly [first: number, words: string];
  readonly unit: string;
}

/** A choice among words, or else a number. */
export function WordOrAmount({ at, label, words, number, unit }: WordOrAmountProps): JSX.Element {
  const [value, set] = useValue<unknown>(at);
  const isWord = words.some(([each]) => each === value);
  return (
    <>
      <Select
        label={label}
        options={[...words, [isWord ? number[0] : value, number[1]]]}
        value={value}
        onChoose={set}
      />
      {!isWord && (
        <>
          <Amount at={at} label={`${label}: ${unit}`} /> {unit}.
        </>
      )}
    </>
  );
}

type ChipProps = RenderableProps<{ readonly name: string; readonly onRemove: () => void }>;

export function Chip({ name, children = name, onRemove }: ChipProps): JSX.Element {
  return (
    <span class="chip">
      {children}
      <button aria-label={`Remove ${name}`} onClick={onRemove}>
        ×
      </button>
    </span>
  );
}

interface SeveralProps extends Blank {
  readonly options: Options<string>;
  /** What holds if none is chosen. */
  readonly none?: string;
  /** What a new one is called, if new ones can be made. */
  readonly fresh?: string;
  /** Whether they are in order, and may come twice. */
  readonly isSequence?: boolean;
}

export function Several({ at, label, options, none, fresh, isSequence }: SeveralProps): JSX.Element {
  const [value, set] = useValue<Name | Name[]>(at);
  const [isNaming, setNaming] = useState(false);
  const chosen = [value ?? []].flat();
  const wordsOf = (name: Name): string =>
    options.find(([each]) => isSameName(each, name))?.[1] ?? String(name);
  const left = options.filter(([name]) => isSequence ?? !chosen.some((each) => isSameName(each, name)));
  return (
    <span class="line" role="group" aria-label={label}>
      {chosen.length === 0 && none}
      {chosen.map((name, index) => (
        <Chip
          key={index}
          name={wordsOf(name)}
          onRemove={() => set(chosen.length > 1 ? chosen.toSpliced(index, 1) : undefined)}
        />
      ))}
      {isNaming ? (
        <Typed
          label={`New ${fresh ?? ''}`}
          kind="short"
          value=""
          takesFocus
          onDone={(name) => {
            setNaming(false);
            if (name) set([...chosen, name]);
          }}
        />
      ) : (
        <Menu<string | undefined>
          label={`Add to ${label}`}
          text="+"
          options={fresh ? [...left, [undefined, `A new ${fresh}…`]] : left}
          onChoose={(name) => (name === undefined ? setNaming(true) : set([...chosen, name]))}
        />
      )}
    </span>
  );
}

/** A number for each of some names. */
export function Counts({
  at,
  label,
  names,
  first,
}: Blank & { readonly names: readonly string[]; readonly first: number }): JSX.Element {
  const [value = {}, set] = useValue<Record<string, number>>(at);
  const entries = Object.entries(value);
  const left = names.filter((name) => !entries.some(([each]) => isSameName(each, name)));
  return (
    <span class="line" role="group" aria-label={label}>
      {entries.length === 0 && 'none'}
      {entries.map(([name], index) => (
        <Chip key={name} name={name} onRemove={() => set(Object.fromEntries(entries.toSpliced(index, 1)))}>
          <Amount at={[...at, name]} label={`${label}: ${name}`} /> {name}
        </Chip>
      ))}
      <Menu
        label={`Add to ${label}`}
        text="+"
        options={optionsOf(left)}
        onChoose={(name) => set({ ...value, [name]: first })}
      />
    </span>
  );
}

type Named = Readonly<{ kind: Kind; index: number }>;

/** The name of a person, a room or a shift. Everything that refers to it follows. */
export function NameOf({ kind, index, label }: Named & { readonly label: string }): JSX.Element {
  const [name = '', set, { input }] = useValue<Name>([kind, index, 'name']);
  return (
    <Typed
      label={label}
      kind={kind === 'staff' ? undefined : 'short'}
      value={String(name)}
      onDone={(text) => nameFault(input, kind, index, text) ?? set(text)}
    />
  );
}

/** Removes a person, a room or a shift, and all that refers to it. The past keeps them. */
export function RemoveButton({ kind, index }: Named): JSX.Element {
  const [name, , { set }] = useValue<Name>([kind, index, 'name']);
  return (
    <button
      aria-label={`Remove ${String(name)}`}
      title="Remove"
      onClick={() => set([kind, index], undefined)}
    >
      ×
    </button>
  );
}

export function distinct(names: readonly (Name | Name[] | undefined)[]): string[] {
  const all = names.flatMap((each) => each ?? []).map(String);
  return [...new Map(all.toReversed().map((name) => [foldName(name), name])).values()].sort();
}
