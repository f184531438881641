import {
  dutiesIn,
  type Duty,
  type Edit,
  type Fact,
  factsOf,
  type NewFact,
  record,
  type Spot,
  type Ward,
} from '@rotaguard/ward';
import { addDays, common, extentOf, isSame, latest } from '@rotaguard/ward/internal';

/** The fact that stands and says the same, but perhaps for its details. */
export function standing(ward: Ward, fact: NewFact): Fact | undefined {
  const own = { until: fact.from, ...fact };
  const keys = ['kind', 'person', 'from', 'until', 'shift', 'want'] as const;
  return factsOf(ward, own).find((each) => keys.every((key) => each[key] === own[key]));
}

/** A fact that stands is not doubled, but takes any details that are new. */
export function recordOnce(ward: Ward, ...facts: readonly NewFact[]): Edit {
  const fresh = facts.flatMap((fact): NewFact | [] => {
    const old = standing(ward, fact);
    if (!old) return fact;
    const { weight = old.weight, offThatDay = old.offThatDay } = fact;
    return weight === old.weight && offThatDay === old.offThatDay ? [] : { ...old, weight, offThatDay };
  });
  return record(ward, ...fresh);
}

/** The duties that someone has in one version of a ward and not in another, from a date on. */
export function dutiesOnlyIn(
  ward: Ward,
  other: Ward,
  person: string,
  from: string,
): (Spot & { duties: readonly Duty[] })[] {
  const extent = extentOf(ward);
  if (!extent || extent.until < from) return [];
  const span = common(extent, { from, until: latest(from, extent.until) });
  const [own = [], others = []] = [ward, other].map((each) => dutiesIn(each, span).get(person));
  return own.flatMap((duties = [], day) =>
    duties.length > 0 && !isSame(duties, others[day])
      ? { person, date: addDays(span.from, day), duties }
      : [],
  );
}
