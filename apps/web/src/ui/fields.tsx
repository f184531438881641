import { type Field, valueAt } from '@rotaguard/files';
import type { Path, Problem, ScenarioInput } from '@rotaguard/scenario';
import type { JSX } from 'preact';

/** A scenario being edited. */
export interface Form {
  readonly input: ScenarioInput;
  readonly problems: readonly Problem[];
  /** Setting `undefined` removes a key, or an entry of a list. */
  readonly set: (path: Path, value: unknown) => void;
}

export function withValue(owner: unknown, [step, ...rest]: Path, value: unknown): unknown {
  const inner = rest.length === 0 ? value : withValue(valueAt(owner, [step]), rest, value);
  if (typeof step === 'string') return { ...(owner as object), [step]: inner };
  const list = ((owner ?? []) as unknown[]).toSpliced(step, 1, ...(inner === undefined ? [] : [inner]));
  return list.length > 0 ? list : undefined;
}

export function problemsUnder({ problems }: Form, path: Path): Problem[] {
  return problems.filter((problem) => path.every((step, depth) => problem.path[depth] === step));
}

interface Props {
  readonly form: Form;
  readonly field: Field;
  /** The entry that the field belongs to. */
  readonly within?: Path;
  /** In a table the label is only for a screen reader, and starts with this. */
  readonly rowName?: string;
}

/** One value, typed as in a workbook, with its fault beside it. Text that cannot be read is kept, and shown as a fault. */
export function FieldInput({ form, field, within = [], rowName }: Props): JSX.Element {
  const path = [...within, ...field.path];
  const id = path.join('-');
  const value = valueAt(form.input, path);
  const text =
    value === undefined ? '' : typeof value === 'string' ? value : String(field.kind.write(value as never));
  const read = (typed: string): { value: unknown; fault?: string } => {
    try {
      return { value: typed.trim() === '' ? undefined : field.kind.read(typed) };
    } catch (error) {
      return { value: typed, fault: (error as Error).message };
    }
  };
  const problem = problemsUnder(form, path).at(0);
  const fault = problem && (read(text).fault ?? problem.message);
  return (
    <div class="field">
      {rowName === undefined && <label for={id}>{field.label}</label>}
      <input
        id={id}
        defaultValue={text}
        ref={(element) => {
          // While it has the focus, what the user is typing stays.
          if (element && element !== document.activeElement) element.value = text;
        }}
        aria-label={rowName === undefined ? undefined : `${rowName}: ${field.label}`}
        aria-invalid={fault !== undefined}
        aria-describedby={fault ? `${id}-fault` : rowName === undefined ? `${id}-help` : undefined}
        onBlur={({ currentTarget }) =>
          currentTarget.value !== text && form.set(path, read(currentTarget.value).value)
        }
        onKeyDown={({ key, currentTarget }) =>
          key === 'Enter' && form.set(path, read(currentTarget.value).value)
        }
      />
      {fault && (
        <p class="fault" id={`${id}-fault`}>
          {fault}
        </p>
      )}
      {rowName === undefined && (
        <p class="help" id={`${id}-help`}>
          {field.help}
        </p>
      )}
    </div>
  );
}

export function FieldSet({
  fields,
  ...props
}: Omit<Props, 'field'> & { readonly fields: readonly Field[] }): JSX.Element {
  return (
    <div class="fields">
      {fields.map((field) => (
        <FieldInput key={field.label} field={field} {...props} />
      ))}
    </div>
  );
}
