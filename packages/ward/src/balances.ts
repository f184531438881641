// What each person carries into a span, from all the periods before it.
import { parseScenario, ScenarioError, type ScenarioInput } from '@rotaguard/scenario';
import { type Balance, balancesOf, carriedOf, withDisease } from '@rotaguard/scenario/internal';
import { addDays, ALWAYS, type Dates, earliest, latest } from './dates.js';
import { extentOf, reachOf, readLayer } from './layers.js';
import { type Change, undoneIn, type Ward } from './record.js';
import { newest, periodAt, rhythmOn, rulesOn } from './settings.js';
import { type View, viewOf } from './view.js';

/** Three years of periods for a few wards. */
const MOST_REMEMBERED = 500;
/** No more of a balance than this is worked off in one period. The rest stays for the next. */
const MOST_AT_ONCE = 3;
const known = new Map<string, ReadonlyMap<string, Balance>>();

const UNSIZED =
  'presets runs avoid minRestHours completeWeekends changePoints unavailable fixed wishes previous previousRooms sick testDays testedPositive fellIll'.split(
    ' ',
  );

/** The first date that a change can matter for. */
function firstDateOf({ rows = [], days = [] }: Change): string {
  const ofRows = rows.flatMap((row) =>
    row.table === 'extras' ? [] : ('from' in row && row.from) || ALWAYS.from,
  );
  return [...ofRows, ...days.map((block) => reachOf(block).from)].reduce(
    (a, b) => earliest(a, b),
    ALWAYS.until,
  );
}

/** An edit seldom reaches back, so the balances of a period are kept until one does. */
function balancesIn(
  ward: Ward,
  span: Dates,
  standing: readonly { id: string; date: string }[],
): ReadonlyMap<string, Balance> {
  const own = standing.filter(({ date }) => date <= span.until);
  const key = `${span.from} ${span.until} ${own.map(({ id }) => id).join('')}`;
  if (known.size >= MOST_REMEMBERED) known.clear();
  if (!known.has(key)) known.set(key, workedOut(ward, span));
  return known.get(key) as ReadonlyMap<string, Balance>;
}

/** A share goes by the size of a contract. Without the other rules, a period is parsed in a fraction of the time. */
function withSizesAlone({ horizon, shifts, rooms, everyone = {}, staff }: ScenarioInput): ScenarioInput {
  const sizeOf = <Keys extends typeof everyone>(keys: Keys): Keys => ({
    ...keys,
    ...Object.fromEntries(UNSIZED.filter((key) => key in keys).map((key) => [key, undefined] as const)),
    limits: keys.limits?.filter(({ per = 'horizon' }) => per === 'horizon'),
  });
  return withDisease({
    version: 1,
    horizon,
    shifts: shifts?.map(({ name, night, worth, hours, start, end }) => ({
      name,
      night,
      worth,
      hours,
      start,
      end,
    })),
    rooms: rooms.map(({ name }) => ({ name, teamSize: 0 })),
    everyone: sizeOf(everyone),
    staff: staff.map(sizeOf),
  });
}

function workedOut(ward: Ward, span: Dates): Map<string, Balance> {
  if (readLayer(ward, 'duties', span).size === 0) return new Map();
  const { ids, policy, ...view } = viewOf(ward, span);
  const input = withSizesAlone(view.input);
  try {
    const balances = balancesOf(input, parseScenario(input), policy.roster);
    return new Map(ids.staff.map((id, person) => [id, balances[person]]));
  } catch (error) {
    // Settings that no longer make sense for some past days must not stop today's plan.
    if (error instanceof ScenarioError) return new Map();
    throw error;
  }
}

/** For each person of a view: what their entry says, and their nights and weekend days over their share since it said so. */
export function carriedInto(
  ward: Ward,
  { from, input, ids }: View,
): ScenarioInput['staff'][number]['carried'][] {
  const extent = input.fairShare?.nights || input.fairShare?.weekends ? extentOf(ward) : undefined;
  const undone = undoneIn(ward);
  const standing = ward.changes.flatMap((change) =>
    undone.has(change.id) ? [] : { id: change.id, date: firstDateOf(change) },
  );
  const periods: (Dates & { balances: ReadonlyMap<string, Balance> })[] = [];
  let date = latest(extent?.from ?? from, rhythmOn(ward, ALWAYS.from).start);
  while (extent && date < from && date <= extent.until) {
    const span = { from: date, until: earliest(periodAt(ward, date).until, addDays(from, -1)) };
    periods.push({ ...span, balances: balancesIn(ward, span, standing) });
    date = addDays(span.until, 1);
  }
  const rules = rulesOn(ward, from);
  return ids.staff.map((id, person) => {
    const [nights, weekends] = (['nights', 'weekends'] as const).map((key) => {
      const own = rules.get(id)?.get(`carried.${key}`);
      const since = (own && newest(own).from) ?? ALWAYS.from;
      const sum = periods.reduce(
        (total, each) => total + (each.from >= since ? (each.balances.get(id)?.[key] ?? 0) : 0),
        0,
      );
      const given = input.staff[person].carried?.[key] ?? 0;
      const most = Math.max(MOST_AT_ONCE, Math.abs(given));
      return Math.max(-most, Math.min(most, given + sum));
    });
    return carriedOf({ nights, weekends });
  });
}
