import { describePath, type Path } from '@rotaguard/scenario';
import { type Duty, EVERYONE } from './layers.js';
import { inOrder, type Ward } from './record.js';
import { wardSchema } from './schema.js';
import { LISTS, tablesOf } from './tables.js';
import { refuse, refuseAt } from './words.js';

/** A ward as JSON, with a line for each change. */
export function writeWard({ version, id, changes }: Ward): string {
  const lines = changes.map((change) => JSON.stringify(change)).join(',\n');
  return `{"version":${version},"id":${JSON.stringify(id)},"changes":[\n${lines}\n]}\n`;
}

/** Throws `WardError` for a file that is damaged, cut short or of a later version. */
export function readWard(text: string): Ward {
  const data = parsed(text);
  const { version, changes } = (data ?? {}) as { version?: unknown; changes?: unknown };
  if (typeof version === 'number' && version > 1) refuse('ward.later', { version });
  if (changes === undefined || 'roster' in (data as object)) refuse('ward.notAWard');
  // A page's security policy forbids compiling a parser.
  const fault = wardSchema.safeParse(data, { jitless: true }).error?.issues.at(0);
  if (fault) damaged(fault.path as Path, fault.message);
  const given = data as Ward;
  const ward: Ward = { version: 1, id: given.id, changes: inOrder(given.changes) };
  checkReferences(given, ward);
  return ward;
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\ufeff/, ''));
  } catch {
    return refuse(/^\s*(\{|$)/.test(text) ? 'ward.cutShort' : 'ward.notAWard');
  }
}

function damaged(path: Path, detail: string): never {
  return refuseAt(path.length > 0 ? describePath(path) : undefined, 'ward.damaged', { detail });
}

/** @param given The ward in the order of its file, to point into. */
function checkReferences(given: Ward, ward: Ward): void {
  const tables = tablesOf(ward);
  const ids = new Set<string>();
  const isDuty = ({ shift, room }: Duty): boolean =>
    tables.shifts.has(shift) && (room === undefined || tables.rooms.has(room));
  given.changes.forEach(({ id, rows = [], days = [] }, change) => {
    if (ids.size === ids.add(id).size) damaged(['changes', change, 'id'], 'two changes have this id');
    rows.forEach((row, index) => {
      const path = ['changes', change, 'rows', index];
      if (row.table === 'rules') {
        const { of, key } = tables.rules.get(row.id) ?? row;
        if (key === undefined || (of !== undefined && !LISTS.some((list) => tables[list].has(of))))
          damaged(path, 'this rule is about nothing');
      } else if (row.table === 'facts') {
        const { kind, person = '', from = '', until = '' } = tables.facts.get(row.id) ?? row;
        if (!tables.staff.has(person)) damaged(path, 'this fact is about nobody');
        if (!kind || !from || !until) damaged(path, 'this fact needs a kind and its dates');
        if (until < from) damaged(path, `this fact ends on ${until}, before it starts on ${from}`);
      }
    });
    days.forEach((block, index) => {
      const path = ['changes', change, 'days', index];
      const duties =
        block.layer === 'tests'
          ? []
          : block.layer === 'sent'
            ? block.key.flatMap(({ duty, call }) => [duty ?? [], call ?? []].flat())
            : block.key.flatMap((each) => each ?? []);
      if (!duties.every(isDuty))
        damaged([...path, 'key'], 'it names a shift or a room that the ward does not have');
      for (const [person, runs] of Object.entries(block.people)) {
        if (person !== EVERYONE && !tables.staff.has(person))
          damaged([...path, 'people', person], 'these days are of nobody');
        if (
          Object.values(runs).some((text) =>
            text.split(' ').some((place) => Number(place) >= block.key.length),
          )
        )
          damaged([...path, 'people', person], 'a number is not in the key');
      }
    });
  });
}
