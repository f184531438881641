// What each person was due, and did, in each period that has been rostered.
import { ScenarioError, type ScenarioInput } from '@rotaguard/scenario';
import { REST_OF_A_WEEK, talliesOf, type Tally } from '@rotaguard/scenario/internal';
import { addDays, ALWAYS, common, type Dates, datesOf, earliest, latest, spansOf } from './dates.js';
import { dutiesBeneath, rosteredDays } from './duties.js';
import { castOf } from './input.js';
import { extentOf, reachOf } from './layers.js';
import { type Change, undoneIn, type Ward } from './record.js';
import { periodAt, rhythmOn } from './settings.js';
import { parseCast } from './versions.js';
import { viewFrom } from './view.js';

/** The rostered days of one period. Each tally has a line for each of `people`. */
export interface Tallied extends Dates {
  readonly people: readonly string[];
  readonly tallies: readonly Tally[];
}

/** Three years of periods for a few wards. */
const MOST_REMEMBERED = 500;

const known = new Map<string, Tallied[]>();

/** The first date that a change can matter for. A day of leave counts by the rest of its week. */
function firstDateOf({ rows = [], days = [] }: Change): string {
  const ofRows = rows.flatMap((row) =>
    row.table === 'extras'
      ? []
      : 'from' in row && row.from
        ? addDays(row.from, -REST_OF_A_WEEK)
        : ALWAYS.from,
  );
  const ofDays = days.flatMap((block) =>
    block.layer === 'duties' || block.layer === 'pins' ? reachOf(block).from : [],
  );
  return [...ofRows, ...ofDays].reduce((a, b) => earliest(a, b), ALWAYS.until);
}

/** In order. An edit seldom reaches back, so the tallies of a period are kept until one does. */
export function talliesIn(ward: Ward, within: Dates): Tallied[] {
  const extents = [extentOf(ward), extentOf(ward, 'pins')].filter((each) => each !== undefined);
  if (extents.length === 0) return [];
  const from = latest(earliest(...extents.map((each) => each.from)), rhythmOn(ward, ALWAYS.from).start);
  const span = common(within, { from, until: latest(...extents.map(({ until }) => until)) });
  const undone = undoneIn(ward);
  const standing = ward.changes.flatMap((change) =>
    undone.has(change.id) ? [] : { id: change.id, date: firstDateOf(change) },
  );

  const found: Tallied[] = [];
  for (let date = span.from; date <= span.until;) {
    const own = { from: date, until: earliest(periodAt(ward, date).until, span.until) };
    const key = `${own.from} ${own.until} ${standing.flatMap((each) => (each.date <= own.until ? each.id : [])).join('')}`;
    if (known.size >= MOST_REMEMBERED) known.clear();
    if (!known.has(key)) {
      const isRostered = rosteredDays(ward, own);
      known.set(
        key,
        spansOf(datesOf(own).filter((_, day) => isRostered[day])).flatMap((each) => tallied(ward, each)),
      );
    }
    found.push(...(known.get(key) ?? []));
    date = addDays(own.until, 1);
  }
  return found;
}

/** A share goes by who can do what. Without the rules that reach from day to day, a period is parsed in a fraction of the time. */
function withoutDayToDayRules(input: ScenarioInput): ScenarioInput {
  const bare = <Keys extends NonNullable<ScenarioInput['everyone']>>(keys: Keys): Keys => ({
    ...keys,
    ...{
      runs: undefined,
      avoid: undefined,
      minRestHours: undefined,
      completeWeekends: undefined,
      changePoints: undefined,
    },
  });
  const staff = input.staff.map((entry) => ({
    ...bare(entry),
    previous: undefined,
    previousRooms: undefined,
    carried: undefined,
  }));
  return { ...input, everyone: bare(input.everyone ?? {}), staff, pairs: undefined };
}

function tallied(ward: Ward, span: Dates): Tallied[] {
  const cast = { ...castOf(ward, span), history: new Map() };
  const { ids, policy, input } = viewFrom(ward, cast);
  const beneath = dutiesBeneath(ward, span);
  try {
    const scenario = parseCast(ward, cast, input, withoutDayToDayRules);
    const tallies = talliesOf(scenario, { roster: policy.roster });
    // Someone who was added afterwards has no days there, and owes none.
    const isMissing = ids.staff.map((id) => !beneath.get(id)?.some(Boolean));
    const own = tallies.map((tally) => ({
      ...tally,
      lines: tally.lines.map((line, person) => (isMissing[person] ? { ...line, due: undefined } : line)),
    }));
    return [{ ...span, people: ids.staff, tallies: own }];
  } catch (error) {
    // Settings that no longer make sense for some past days must not stop today's plan.
    if (error instanceof ScenarioError) return [];
    throw error;
  }
}
