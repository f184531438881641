// What each change to a ward did, in the manager's words.
import { counted } from '@rotaguard/scenario';
import { listed } from '@rotaguard/scenario/internal';
import type { Change, Fact, Ward } from '@rotaguard/ward';
import { extentOf, readLayer, tablesOf } from '@rotaguard/ward/internal';
import { duringWithYear, spanName } from './days.js';
import { ruleName, sectionOf } from './sections.js';
import { describeFact, dutyName, nameIn, settingName } from './words.js';

type Row = NonNullable<Change['rows']>[number];

/** Those that the user made, and that are not themselves the taking back of another. */
export const isStep = ({ name, undoes }: Change): boolean =>
  undoes === undefined && name !== 'extras' && name !== 'calendars';

const few = (items: readonly string[], unit: string, units?: string): string =>
  items.length > 3 ? counted(items.length, unit, units) : listed([...items], 'and');

/** A row as it stood once a change was made. */
function rowAfter(ward: Ward, count: number, { table, id }: Row): Row {
  const rows = ward.changes.slice(0, count).flatMap((change) => change.rows ?? []);
  return Object.assign({}, ...rows.filter((row) => row.table === table && row.id === id)) as Row;
}

function ofSettings(ward: Ward, change: Change): string[] {
  const { rows = [] } = change;
  const [added, removed, renamed]: string[][] = [[], [], []];
  const entries = new Set<string | undefined>();
  for (const row of rows) {
    if (row.table !== 'staff' && row.table !== 'shifts' && row.table !== 'rooms') continue;
    entries.add(row.id);
    if (row.removed) removed.push(nameIn(ward, row.id));
    else if (row.removed === false) added.push(row.name ?? '');
    else {
      const { name = '' } = rowAfter(ward, ward.changes.indexOf(change), row) as typeof row;
      renamed.push(`Renamed ${name} to ${row.name ?? ''}`);
    }
  }
  const rules = rows.flatMap((row) =>
    row.table === 'rules' ? { ...tablesOf(ward).rules.get(row.id), value: row.value, since: row.from } : [],
  );
  const title = rules.find(({ of, key }) => !of && key === 'title');
  if (title)
    renamed.push(
      typeof title.value === 'string' ? `Named the ward ${title.value}` : "Removed the ward's name",
    );
  const own = rules.filter((rule) => rule !== title && !entries.has(rule.of));
  const owners = [...new Set(own.flatMap(({ of }) => (of ? nameIn(ward, of) : [])))];
  const sections = [...new Set(own.flatMap(({ of, key = '' }) => (of ? [] : sectionOf(key.split('.')[0]))))];
  const names = [...new Set(own.flatMap(({ of, key = '' }) => (of ? [] : (ruleName(key) ?? 'something'))))];
  const what = names.length > 3 || names.includes('something') ? 'something' : listed(names, 'and');
  const since = own.find((rule) => rule.since)?.since;
  const value = own.length === 1 ? settingName(ward, own[0]) : undefined;
  const from = since ? `, from ${duringWithYear({ from: since, until: since }).slice(3)}` : '';
  return [
    ...(added.length > 0 ? [`Added ${few(added, 'name')}`] : []),
    ...(removed.length > 0 ? [`Removed ${few(removed, 'name')}`] : []),
    ...renamed,
    ...(sections.length > 0 ? [`Changed ${what} under ${listed(sections, 'and')}${from}`] : []),
    ...(owners.length > 0
      ? [`Changed the details of ${few(owners, 'person', 'people')}${value ? `: ${value}` : ''}${from}`]
      : []),
  ];
}

function ofFacts(ward: Ward, change: Change): string[] {
  const rows = (change.rows ?? []).flatMap((row) => (row.table === 'facts' ? row : []));
  if (rows.length > 3) {
    const people = new Set(rows.map(({ id }) => nameIn(ward, tablesOf(ward).facts.get(id)?.person)));
    const verb = { bookTests: 'Booked tests', record: 'Recorded leave, sickness or wishes' }[change.name];
    return [`${verb ?? 'Changed leave, sickness or wishes'} for ${few([...people], 'person', 'people')}`];
  }
  return rows.map((row) => {
    const fact = describeFact(ward, rowAfter(ward, ward.changes.indexOf(change) + 1, row) as Fact);
    if (row.removed) return `Took back that ${fact}`;
    return change.name === 'clear' ? `Cleared some days, so that ${fact}` : `Recorded that ${fact}`;
  });
}

function ofDays(ward: Ward, change: Change): string[] {
  const alone = { ...ward, changes: [change] };
  const span = extentOf(alone, 'pins') ?? extentOf(alone, 'duties');
  if (!span) return [];
  const pins = readLayer(alone, 'pins', span);
  const grid = pins.size > 0 ? pins : readLayer(alone, 'duties', span);
  const people = few(
    [...grid.keys()].map((id) => nameIn(ward, id)),
    'person',
    'people',
  );
  const values = [...grid.values()].flatMap((line) => line.filter((each) => each !== undefined));
  const names = new Set(values.map((duties) => duties?.map((duty) => dutyName(ward, duty)).join(' and ')));
  const [only] = names;
  const verb = { pin: 'Pinned', unpin: 'Unpinned', clear: 'Unpinned', swap: 'Swapped' }[change.name];
  const what =
    verb || names.size > 1
      ? `${verb ?? 'Changed'} the days of ${people}`
      : `Gave ${people} ${only || (values.length > 1 ? 'days off' : 'a day off')}`;
  return [`${what} ${duringWithYear(span)}`];
}

const OF_A_ROSTER: Partial<Record<string, string>> = {
  plan: 'Planned',
  mend: 'Mended',
  publish: 'Published',
  import: 'Brought in',
};

export function describeChange(ward: Ward, change: Change): string {
  if (change === ward.changes[0]) return 'Started the ward.';
  const verb = OF_A_ROSTER[change.name];
  if (verb) {
    const alone = { ...ward, changes: [change] };
    const span = extentOf(alone, 'published') ?? extentOf(alone);
    // A publication keeps only the days that differ from the one before, so a later one does not know its dates.
    const before = span && readLayer(ward, 'published', span, ({ at }) => at < change.at);
    if (change.name === 'publish' && [...(before?.values() ?? [])].some((line) => line.some(Boolean)))
      return 'Published the roster again.';
    const isWhole = span && span.from < span.until;
    return `${verb} ${span ? `the roster ${isWhole ? `for ${spanName(span)}` : duringWithYear(span)}` : 'a file'}.`;
  }
  const parts = [...ofSettings(ward, change), ...ofFacts(ward, change), ...ofDays(ward, change)];
  return `${parts.join('. ') || 'Changed the ward'}.`;
}
