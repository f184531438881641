// What becomes of a command's roster in a ward: it may be saved, and its calendars go out.
import { type WardCalendars, wardCalendars } from '@rotaguard/files/internal';
import type { Policy } from '@rotaguard/scenario';
import { apply, type Edit, keepRoster, type Ward } from '@rotaguard/ward';
import { addDays, isEmpty, writeLayer } from '@rotaguard/ward/internal';
import type { Subject } from '../subject.js';
import { noteOfFile } from '../terminal.js';

type Kept = NonNullable<Subject['record']>;

/** What makes a ward's roster that of a result. An evaluation differs from it only by the tests that it has timed. */
function editFor({ request, view }: Kept, result: Policy): (ward: Ward) => Edit {
  if (request) return (ward) => keepRoster(ward, request, result);
  const known = new Map(view.policy.roster.map(({ person, testDays }) => [person, testDays]));
  const tests = result.roster.flatMap(({ person, testDays = [] }) =>
    testDays
      .filter((day) => !known.get(person)?.includes(day))
      .map((day) => ({ person: view.ids.staff[person], date: addDays(view.from, day), value: true })),
  );
  return () => ({ name: 'tests', days: writeLayer('tests', tests) });
}

export async function saveRoster(record: Kept, result: Policy): Promise<void> {
  await record.file.save(editFor(record, result));
}

/** The calendars of a result, and the function that notes them in the ward if it holds that roster. */
export async function calendarsOf(
  record: Kept,
  result: Policy,
  isSaved: boolean,
): Promise<WardCalendars & { readonly note: () => Promise<void> }> {
  const { file, view, request } = record;
  const edit = isSaved ? { name: '' } : editFor(record, result)(file.ward);
  const calendars = await wardCalendars(apply(file.ward, edit), view);
  const isKept = isSaved || (!request && isEmpty(edit));
  if (!isKept) noteOfFile(file.name, 'ward.unsavedCalendar');
  async function note(): Promise<void> {
    if (isKept && !isEmpty(calendars.sent)) await file.save(() => calendars.sent);
  }
  return { ...calendars, note };
}
