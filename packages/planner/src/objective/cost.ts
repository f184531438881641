import { penaltyOf, range, type Scenario } from '@rotaguard/scenario';
import { type Cost, stepsFinder, withClauses } from '@rotaguard/scenario/internal';
import type { Term } from './term.js';

/** A program's own cost. */
export function costTerm(scenario: Scenario, { name, level, points, clauses }: Cost): Term {
  const { staff } = scenario;
  const extreme = (person: number, of: typeof Math.min): number =>
    clauses[person].days.reduce((sum, day) => sum + of(...clauses[person].amounts[day]), 0);
  const sumOver = (amountOf: (person: number) => number): number =>
    range(staff.length).reduce((sum, person) => sum + amountOf(person), 0);
  const amounts = [...new Set([0, ...clauses.flatMap((clause) => clause.amounts.flat())])].sort(
    (a, b) => a - b,
  );
  return {
    name,
    level,
    points,
    score: ({ roster }) =>
      roster.reduce(
        (sum, { person, pattern }) =>
          sum + penaltyOf([stepsFinder(scenario)(staff[person], clauses[person])], pattern),
        0,
      ),
    range: () => ({
      least: sumOver((person) => (staff[person].optional ? 0 : extreme(person, Math.min))),
      most: sumOver((person) => extreme(person, Math.max)),
    }),
    charge: (problem, weight) =>
      withClauses(problem, (own, person) => [...own, { ...clauses[person], weight }]),
    // Sums can lie closer than any two amounts do, but seldom much closer.
    step: amounts
      .slice(1)
      .reduce(
        (least, amount, index) => Math.min(least, Math.max(amount / 1000, amount - amounts[index])),
        amounts.at(-1) || 1,
      ),
  };
}
