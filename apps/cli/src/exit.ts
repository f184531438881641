import { InputError } from '@rotaguard/files';
import type { Notice } from '@rotaguard/scenario';
import { CommanderError } from 'commander';
import { advised, COMMAND_WORDS, type Remark } from './catalogue.js';

export const EXIT = { done: 0, ourFault: 1, badInput: 2, infeasible: 3, noAnswer: 4 } as const;

/** The command was asked for something that it cannot do, through no fault of its own. */
export function misuse(...remark: Remark): never {
  throw Object.assign(new Error(), { name: 'UsageError' }, COMMAND_WORDS.notice(...remark));
}

export function refuseFile(file: string, ...remark: Remark): never {
  const { message, ...coded } = COMMAND_WORDS.notice(...remark);
  throw new InputError(file, { cause: message, ...coded });
}

/** By name, since an error loses its class on the way back from a worker. The code is for one that has none. */
const USER_ERRORS: Partial<Record<string, string>> = {
  UsageError: 'usage',
  WardError: 'ward',
  ScenarioError: 'scenario',
  TooLargeError: 'size',
  UnsupportedError: 'model.unsupported',
  InvalidModelError: 'model.invalid',
};

/** What is told of an error. Its code and parameters are those of its first fault. */
export function failureOf(error: Error & Notice): Notice & Partial<Pick<InputError, 'file' | 'faults'>> {
  if (error instanceof InputError) {
    const faults = error.faults.map((fault) => ({ ...fault, cause: advised(fault.cause, fault.code) }));
    const { file, message } = new InputError(error.file, faults);
    return { message, code: faults[0].code, params: faults[0].params, file, faults };
  }
  const { name, message, params, stack = message } = error;
  if (error instanceof CommanderError) return { message, code: error.code.replace('commander', 'usage') };
  if (USER_ERRORS[name]) return { message, code: params ? error.code : USER_ERRORS[name], params };
  return { message: `This is a fault in Rotaguard, not in your files.\n${stack}`, code: 'internal' };
}
