// A ward's staff and rules on one date, as a YAML file to edit. It is a scenario whose entries have ids.
import { foldName, type Path, ScenarioError, type ScenarioInput } from '@rotaguard/scenario';
import {
  apply,
  changeSettings,
  type Edit,
  periodAt,
  scenarioOf,
  type Settings,
  type SettingsOptions,
  settingsOf,
  type Ward,
} from '@rotaguard/ward';
import { idFinder, isEmpty, latest, rhythmOn, tablesOf, viewOf } from '@rotaguard/ward/internal';
import type { Remark } from '../catalogue/index.js';
import { InputError, refuse, tried } from '../errors.js';
import { hashOf } from '../hash.js';
import { readQuotedNumbers } from '../scenario/quoted-numbers.js';
import { scenarioFileOf } from '../scenario/read.js';
import { writeScenarioYaml } from '../scenario/write.js';
import { decodeText, type Source } from '../source.js';
import { draftFromYaml } from '../yaml.js';

const LISTS = ['staff', 'shifts', 'rooms'] as const;
/** The record works these out from its facts and its roster. */
const RECORDED = ['previous', 'previousRooms', 'testedPositive', 'fellIll'];

const HEADING = `# To rename someone, change their name and keep their id. A new entry needs no id.
# For someone who leaves, add "until" with their last day.
# The length of a roster period is horizon.period: month, or a number of days.
`;

const versionOf = (ward: Ward, on: string): string => `v${hashOf(JSON.stringify(settingsOf(ward, on)))}`;

/** Its `basedOn` tells later whether the ward's settings are still those that were edited. */
export function writeSettings(ward: Ward, on: string): string {
  return `${HEADING}basedOn: ${versionOf(ward, on)}\n${writeScenarioYaml(settingsOf(ward, on))}`;
}

/** The edit that gives a ward the settings of a file. Throws `InputError` if they are not valid, or are out of date. */
export function readSettings(
  source: Source,
  ward: Ward,
  options: SettingsOptions & { readonly on: string },
): Edit {
  const draft = draftFromYaml(source.name, decodeText(source));
  const fail = (path: Path, ...remark: Remark): never => refuse(source.name, draft.locate(path), ...remark);
  const { basedOn, ...data } = { ...(draft.data as Record<string, unknown>) };
  const ids = new Map(LISTS.map((list) => [list, [data[list]].flat().map(takeId)]));
  readQuotedNumbers(data);
  const before = settingsOf(ward, options.on);
  // A new name is not yet known to the rules that have the old one.
  const named = { ...data };
  for (const list of LISTS.filter((each) => Array.isArray(data[each])))
    named[list] = (data[list] as unknown[]).map((entry, index) => {
      const old = before[list].find(({ id }) => id === ids.get(list)?.[index]);
      return old ? { ...(entry as object), name: old.name } : entry;
    });
  const file = tryBoth(
    () => scenarioFileOf(source.name, { ...draft, data }),
    () => scenarioFileOf(source.name, { ...draft, data: named }),
  );

  const input: ScenarioInput = {
    ...file.input,
    ...Object.fromEntries(LISTS.map((list) => [list, data[list]])),
  };
  const lists = LISTS.map((list) => {
    const [given = [], find, names] = [ids.get(list), idFinder(before, list), new Set<string>()];
    const entries = (input[list] ?? [{ name: 'work' }]).map((entry, index) => {
      const [id, path, name] = [given[index], [list, index], String(entry.name)];
      const key = [...RECORDED, 'count'].find((each) => each in entry);
      if (key) fail([...path, key], key === 'count' ? 'settings.count' : 'settings.recorded', { key });
      if (id !== undefined && (given.indexOf(id) < index || !tablesOf(ward)[list].has(id)))
        fail([...path, 'id'], 'settings.id', { given: id });
      if (!name.trim() || names.size === names.add(foldName(name)).size)
        fail([...path, 'name'], 'settings.name');
      const known = find(name);
      return { ...entry, id: id ?? (given.includes(known) ? undefined : known) };
    });
    return [list, entries] as const;
  });
  const settings = { ...input, ...Object.fromEntries(lists) } as Settings;
  const edit = changeSettings(ward, settings, options);
  if (isEmpty(edit)) return edit;
  if (basedOn !== undefined && basedOn !== versionOf(ward, options.on))
    fail(['basedOn'], 'settings.outOfDate', { date: options.on });

  const after = apply(ward, edit);
  const span = periodAt(after, latest(options.on, rhythmOn(after, options.on).start));
  try {
    scenarioOf(after, span);
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error;
    // Those dates may lack some of the file's entries, so each is found by its name.
    const view = viewOf(after, span).input;
    const problems = error.problems.map(({ path: [first, index, ...rest], ...problem }) => {
      const list = LISTS.find((each) => each === first);
      const name = list && typeof index === 'number' ? view[list]?.at(index)?.name : undefined;
      const place =
        list && name !== undefined ? settings[list].findIndex((each) => String(each.name) === name) : index;
      return {
        ...problem,
        path: [first, place, ...rest].filter((step?: string | number) => step !== undefined),
      };
    });
    throw file.locate(new ScenarioError(problems));
  }
  return edit;
}

/** Takes an entry's id off it. */
function takeId(entry: unknown): string | undefined {
  if (typeof entry !== 'object' || entry === null || !('id' in entry)) return undefined;
  const id = entry.id as string | number | null;
  delete entry.id;
  return id?.toString();
}

/** The outcome of the first way that works, or else the first one's fault. */
function tryBoth<Value>(first: () => Value, second: () => Value): Value {
  const outcome = tried(first);
  if (!(outcome instanceof InputError)) return outcome;
  const other = tried(second);
  if (other instanceof InputError) throw other.faults.length < outcome.faults.length ? other : outcome;
  return other;
}
