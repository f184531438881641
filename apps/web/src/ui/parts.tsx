// Small parts that several views share.
import { checkFileSize, type Source } from '@rotaguard/files';
import type { Html } from '@rotaguard/report';
import { groupBy } from '@rotaguard/scenario/internal';
import type { ComponentChildren, JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { SHEET_EXTENSIONS } from '../sheet/draft.js';
import type { Answer } from './desk.js';
import { attempt } from './messages.js';

/** In a `Menu`, those with one heading stand together under it. */
export type Options<Value> = readonly (readonly [value: Value, words: string, heading?: string])[];

export const optionsOf = <Value,>(
  values: readonly Value[],
  wordsOf = (value: Value): string => String(value),
): Options<Value> => values.map((value) => [value, wordsOf(value)]);

interface SelectProps<Value> {
  readonly label: string;
  readonly options: Options<Value>;
  readonly value: Value;
  readonly onChoose: (value: Value) => void;
}

/** A value that is not among the options is shown as it is. */
export function Select<Value>({ label, options, value, onChoose }: SelectProps<Value>): JSX.Element {
  const all = options.some(([each]) => each === value)
    ? options
    : [...options, [value, value === undefined ? 'Choose…' : String(value)] as const];
  return (
    <select
      aria-label={label}
      value={all.findIndex(([each]) => each === value)}
      onChange={({ currentTarget }) => onChoose(all[currentTarget.selectedIndex][0])}
    >
      {all.map(([, words], index) => (
        <option key={index} value={index}>
          {words}
        </option>
      ))}
    </select>
  );
}

/**
 * A button that opens a list of things to do. A `select` will not serve, since on some systems each arrow key would do one.
 */
export function Menu<Value>({
  label,
  text = label,
  options,
  onChoose,
}: Omit<SelectProps<Value>, 'value'> & { readonly text?: string }): JSX.Element {
  function show(button: HTMLElement): void {
    const dialog = Object.assign(document.createElement('dialog'), { className: 'menu', ariaLabel: label });
    const buttonOf = ([value, words]: Options<Value>[number]): HTMLButtonElement =>
      Object.assign(document.createElement('button'), {
        textContent: words,
        onclick: () => {
          dialog.close();
          onChoose(value);
        },
      });
    for (const [heading, own] of groupBy(options, (option) => option[2])) {
      const group = dialog.appendChild(document.createElement('div'));
      if (heading) group.append(Object.assign(document.createElement('h3'), { textContent: heading }));
      group.append(...own.map(buttonOf));
    }
    const items = [...dialog.querySelectorAll('button')];
    dialog.onclose = () => dialog.remove();
    dialog.onclick = ({ target }) => target === dialog && dialog.close();
    dialog.onkeydown = (event) => {
      const at = items.indexOf(document.activeElement as HTMLButtonElement);
      const onwards = [...items.slice(at + 1), ...items.slice(0, at + 1)];
      const isLetter = event.key.length === 1 && event.key !== ' ';
      const next = isLetter
        ? onwards.find(({ textContent }) => textContent.toLowerCase().startsWith(event.key.toLowerCase()))
        : { ArrowDown: onwards[0], ArrowUp: onwards.at(-2), Home: items[0], End: items.at(-1) }[event.key];
      if (next) event.preventDefault();
      next?.focus();
    };
    document.body.append(dialog);
    dialog.showModal();
    const [{ left, top, bottom }, { width, height }] = [
      button.getBoundingClientRect(),
      dialog.getBoundingClientRect(),
    ];
    dialog.style.left = `${Math.max(4, Math.min(left, innerWidth - width - 4))}px`;
    dialog.style.top = `${bottom + height < innerHeight ? bottom : Math.max(4, top - height)}px`;
  }
  return (
    <button
      aria-label={label}
      aria-haspopup="dialog"
      disabled={options.length === 0}
      onClick={({ currentTarget }) => show(currentTarget)}
    >
      {text} ▾
    </button>
  );
}

/** For a form that has a button of its own. While a date is half typed, it is empty. */
export function DateField({
  label,
  value,
  onPick,
}: {
  readonly label: string;
  readonly value: string;
  readonly onPick: (date: string) => void;
}): JSX.Element {
  return (
    <input
      type="date"
      max="2999-12-31"
      aria-label={label}
      value={value}
      onInput={({ currentTarget }) => onPick(currentTarget.value)}
    />
  );
}

export async function sourceOf(file: File): Promise<Source> {
  checkFileSize(file.name, file.size);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

export function FileButton({
  children,
  onOpen,
  isPrimary,
}: {
  readonly children: string;
  readonly isPrimary?: boolean;
  readonly onOpen: (source: Source) => Promise<unknown>;
}): JSX.Element {
  return (
    <label class={`button ${isPrimary ? 'primary' : ''}`}>
      {children}
      <input
        type="file"
        class="unseen"
        accept={[...SHEET_EXTENSIONS, '.txt', '.yaml', '.yml', '.json'].join()}
        onChange={({ currentTarget }) => {
          const file = currentTarget.files?.[0];
          // The same file can be chosen again, once it has been put right.
          const clear = (): string => (currentTarget.value = '');
          if (file) attempt(() => sourceOf(file).then(onOpen).finally(clear));
        }}
      />
    </label>
  );
}

/** A part of the report, whose text is already escaped. It is made again only when one of `inputs` changes. */
export function Markup({
  make,
  inputs,
}: {
  readonly make: () => Html;
  readonly inputs: readonly unknown[];
}): JSX.Element {
  return (
    <div class="report" dangerouslySetInnerHTML={{ __html: useMemo(() => make().markup, [...inputs]) }} />
  );
}

/** Shows a worker's answer, and never one for an earlier state of the ward. */
export function Awaited<Value>({
  answer,
  children,
}: {
  readonly answer: Answer<Value>;
  readonly children: (value: Value) => ComponentChildren;
}): JSX.Element {
  if (answer.isStale)
    return (
      <p class="help" role="status" aria-busy>
        Working it out…
      </p>
    );
  return answer.fault === undefined ? (
    <>{children(answer.value as Value)}</>
  ) : (
    <p class="fault">{answer.fault}</p>
  );
}

/** On a phone, each row becomes a block with its own headings. */
export function Table({
  headings,
  rows,
}: {
  readonly headings: readonly string[];
  readonly rows: readonly (readonly ComponentChildren[])[];
}): JSX.Element {
  return (
    <table class="figures stacking">
      <thead>
        <tr>
          {headings.map((heading) => (
            <th key={heading} scope="col">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([name, ...cells], row) => (
          <tr key={row}>
            <th scope="row">{name}</th>
            {cells.map((cell, column) => (
              <td key={column} data-label={headings[column + 1]}>
                {cell}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** "0.4%", or "12%". */
export function percent(chance: number): string {
  return chance > 0 && chance < 0.0005 ? 'under 0.1%' : `${(100 * chance).toFixed(chance < 0.1 ? 1 : 0)}%`;
}

export function Tick({
  children,
  isOn,
  onTick,
}: {
  readonly children: string;
  readonly isOn: boolean;
  readonly onTick: (isOn: boolean) => void;
}): JSX.Element {
  return (
    <label class="line">
      <input type="checkbox" checked={isOn} onChange={() => onTick(!isOn)} /> {children}
    </label>
  );
}
