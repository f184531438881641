// Messages reach the page as codes and parameters, and are worded here.
import { type Fault, InputError } from '@rotaguard/files';
import { FILE_WORDS } from '@rotaguard/files/internal';
import { PLANNER_WORDS } from '@rotaguard/planner/internal';
import { type Notice, ScenarioError } from '@rotaguard/scenario';
import { Catalogue } from '@rotaguard/scenario/internal';
import { WARD_WORDS } from '@rotaguard/ward/internal';

export const PAGE_WORDS = new Catalogue(
  {
    'page.sheetGone': 'The sheet is no longer in this browser. Press Cancel, and choose it again.',
    'page.ourWorkbook':
      'Rotaguard wrote this workbook. To put its shifts into the dates on show, press Open a roster under Print and files.',
    'page.rosterUnread': 'The roster was not read.',
    'page.moreFaults': ({ count }: { count: number }) => `And ${count} more.`,
  },
  FILE_WORDS,
  PLANNER_WORDS,
  WARD_WORDS,
);

/** A whole sentence. A note that an earlier release stored has no code, and keeps its message. */
export const say = (notice: Notice): string => PAGE_WORDS.say(notice, 'page');

/** One thing that went wrong, in a form that can be posted from a worker. */
export type Trouble = Notice & { readonly place?: string };

export function failure(troubles: readonly Trouble[]): Error {
  return Object.assign(new Error(troubles[0].message), { troubles });
}

const MOST_FAULTS_SHOWN = 20;

export function troublesOf(error: unknown): readonly Trouble[] {
  if (error instanceof InputError) {
    const shown = error.faults.slice(0, MOST_FAULTS_SHOWN).map((fault) => troubleIn(error.file, fault));
    const count = error.faults.length - shown.length;
    return count > 0 ? [...shown, PAGE_WORDS.notice('page.moreFaults', { count })] : shown;
  }
  if (error instanceof ScenarioError) return error.problems;
  const {
    message = String(error),
    code,
    params,
    troubles,
  } = error as Partial<Notice & { troubles: Trouble[] }>;
  return troubles ?? [{ message, code, params }];
}

/** A field is named as a workbook heads it, such as "min days". */
function troubleIn(file: string, { place, path, cause, code, params }: Fault): Trouble {
  const field = path
    ?.findLast((step) => typeof step === 'string')
    ?.replace(/(?<=[a-z])[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  // Nobody mends a ward file by hand, so the place in it is of no use.
  const steps = code === 'ward.damaged' ? [file] : [file, place, field];
  return { place: steps.filter(Boolean).join(', '), message: cause, code, params };
}

export function linesOf(error: unknown): string[] {
  return troublesOf(error).map((each) => (each.place ? `${each.place}: ` : '') + say(each));
}
