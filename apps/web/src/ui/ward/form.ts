import { valueAt } from '@rotaguard/files';
import type { Path, Problem } from '@rotaguard/scenario';
import type { Settings } from '@rotaguard/ward';
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Desk } from '../desk.js';

/** A ward being edited. */
export interface Form extends Desk {
  readonly input: Settings;
  /** The date whose settings these are, and the first day for which changes hold, if they do not always. */
  readonly when: { readonly on: string; readonly from?: string };
  readonly change: (make: (settings: Settings) => Settings) => undefined;
  readonly problems: readonly Problem[];
  /** Setting `undefined` removes a key, or an entry of a list. */
  readonly set: (path: Path, value: unknown) => undefined;
}

export const FormContext = createContext<Form | undefined>(undefined);
export const useForm = (): Form => useContext(FormContext) as Form;

export function withValue(owner: unknown, [step, ...rest]: Path, value: unknown): unknown {
  const inner = rest.length === 0 ? value : withValue(valueAt(owner, [step]), rest, value);
  if (typeof step === 'string') return { ...(typeof owner === 'object' && owner), [step]: inner };
  return ((owner ?? []) as unknown[]).toSpliced(step, 1, ...(inner === undefined ? [] : [inner]));
}

export function problemsUnder({ problems }: Form, path: Path): Problem[] {
  return problems.filter((problem) => path.every((step, depth) => problem.path[depth] === step));
}

/** One value of the ward. */
export function useValue<Value>(
  at: Path,
): [value: Value | undefined, set: (value: Value | undefined) => undefined, form: Form] {
  const form = useForm();
  return [valueAt(form.input, at) as Value | undefined, (value) => form.set(at, value), form];
}

export const namesOf = (list: readonly { readonly name: string | number }[] = []): string[] =>
  list.map(({ name }) => String(name));

export const has = ({ input }: Form, at: Path, key: string): boolean =>
  valueAt(input, [...at, key]) !== undefined;
