import { CONTRACT, type List, LISTS, SETTINGS, valueAt } from '@rotaguard/files';
import { describePath, type Path } from '@rotaguard/scenario';
import { Fragment, type JSX } from 'preact';
import { useState } from 'preact/hooks';
import { FieldInput, FieldSet, type Form, problemsUnder } from './fields.js';

const COLUMNS_SHOWN = 6;

/** For each list, its button and the entry that this adds. */
const ADDITIONS: Record<string, { label: string; entry: (number: number) => object }> = {
  staff: { label: 'Add a person', entry: (number) => ({ name: `Person ${number}` }) },
  rooms: { label: 'Add a room', entry: (number) => ({ name: `New room ${number}`, teamSize: 1 }) },
  shifts: { label: 'Add a shift', entry: (number) => ({ name: `Shift ${number}` }) },
  demand: { label: 'Add days with other needs', entry: () => ({ days: 1 }) },
  wishes: { label: 'Add a wish', entry: () => ({ days: 1, want: false }) },
  fixed: { label: 'Add a fixed day', entry: () => ({ days: 1 }) },
  unavailable: { label: 'Add an unavailable day', entry: () => ({ days: 1 }) },
  limits: { label: 'Add a limit', entry: () => ({ count: 'hours', per: 'week', max: 48 }) },
  runs: { label: 'Add a rule on runs', entry: () => ({ of: 'work', max: 6 }) },
  avoid: { label: 'Add a sequence to avoid', entry: () => ({ sequence: ['off', 'work', 'off'], points: 1 }) },
  pairs: { label: 'Add a pair', entry: () => ({}) },
};

export function ScenarioView({ form }: { readonly form: Form }): JSX.Element {
  const settings = (...roots: string[]): JSX.Element => (
    <FieldSet form={form} fields={SETTINGS.filter(({ path }) => roots.includes(String(path[0])))} />
  );
  return (
    <>
      <section>
        <h2>Period</h2>
        {settings('title', 'horizon', 'codes')}
      </section>
      <section>
        <h2>Risks</h2>
        {settings('disease', 'testDays', 'testing', 'reserves')}
      </section>
      {LISTS.filter(({ owner }) => !owner).map((list) => (
        <section key={list.key}>
          <h2>{list.title}</h2>
          <ListEditor form={form} list={list} within={[]} />
        </section>
      ))}
      <section>
        <h2>Rules for everyone</h2>
        <p class="help">
          These hold for all who have no value of their own. The lists hold as well as anyone's own.
        </p>
        <FieldSet form={form} fields={CONTRACT} within={['everyone']} />
        <OwnedLists
          form={form}
          lists={LISTS.filter(({ isOfContract }) => isOfContract)}
          within={['everyone']}
        />
      </section>
      <section>
        <h2>Wishes and fairness</h2>
        {settings('pointsPerReplacement', 'fairShare')}
      </section>
    </>
  );
}

function OwnedLists({
  form,
  lists,
  within,
}: {
  readonly form: Form;
  readonly lists: readonly List[];
  readonly within: Path;
}): JSX.Element {
  return (
    <>
      {lists.map((list) => (
        <Fragment key={list.key}>
          <h3>{list.title}</h3>
          <ListEditor form={form} list={list} within={within} />
        </Fragment>
      ))}
    </>
  );
}

/** A row for each entry, with its rarer fields and its own lists behind a button. */
function ListEditor({
  form,
  list,
  within,
}: {
  readonly form: Form;
  readonly list: List;
  readonly within: Path;
}): JSX.Element {
  const [opened, setOpened] = useState<number>();
  const path = [...within, list.key];
  const entries = (valueAt(form.input, path) ?? []) as { name?: string }[];
  const [shown, more] = [list.fields.slice(0, COLUMNS_SHOWN), list.fields.slice(COLUMNS_SHOWN)];
  const owned = LISTS.filter(({ owner }) => owner?.key === list.key);
  const hasMore = more.length + owned.length > 0;

  const rows = entries.map((entry, index) => {
    const at = [...path, index];
    const rowName = entry.name ?? `${list.title} ${index + 1}`;
    const isOpen =
      opened === index ||
      problemsUnder(form, at).some(
        (problem) => !shown.some((field) => field.path[0] === problem.path[at.length]),
      );
    return (
      <Fragment key={index}>
        <tr>
          {shown.map((field) => (
            <td key={field.label}>
              <FieldInput form={form} field={field} within={at} rowName={rowName} />
            </td>
          ))}
          <td class="actions">
            {hasMore && (
              <button
                aria-expanded={isOpen}
                aria-label={`More for ${rowName}`}
                onClick={() => setOpened(isOpen ? undefined : index)}
              >
                More
              </button>
            )}
            <button aria-label={`Remove ${rowName}`} onClick={() => form.set(at, undefined)}>
              Remove
            </button>
          </td>
        </tr>
        {isOpen && hasMore && (
          <tr>
            <td class="more" colSpan={shown.length + 1}>
              <FieldSet form={form} fields={more} within={at} />
              <OwnedLists form={form} lists={owned} within={at} />
            </td>
          </tr>
        )}
      </Fragment>
    );
  });
  return (
    <>
      {!list.owner && <p class="help">{list.fields[0].help.replace(/\. A row named.*/, '')}.</p>}
      {entries.length > 0 && (
        <table class="entries">
          <thead>
            <tr>
              {shown.map(({ label, help }) => (
                <th key={label} scope="col" title={help}>
                  {label}
                </th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody>{rows}</tbody>
        </table>
      )}
      {problemsUnder(form, path)
        .filter((problem) => problem.path.length === path.length)
        .map(({ message }) => (
          <p key={message} class="fault">
            {describePath(path)} {message}
          </p>
        ))}
      <button
        onClick={() => form.set([...path, entries.length], ADDITIONS[list.key].entry(entries.length + 1))}
      >
        {ADDITIONS[list.key].label}
      </button>
    </>
  );
}
