import type { Clause } from '../clauses.js';
import { cache, onceFor } from '../once.js';
import type { Person, Scenario } from '../scenario.js';
import { ruleOf } from './index.js';
import type { Rule } from './rule.js';

export type RuleFinder = (person: Person, clause: Clause) => Rule;

/** Enough for a large ward. Beyond it, the rules are made again instead of filling the memory. */
const MOST_REMEMBERED = 10_000;

/**
 * Makes something once for all the scenarios in which a clause means the same. Planning derives many from one, with
 * other clauses, needs or risks. They all keep its `periods`, so what is made is forgotten when those are gone.
 */
export function onceForRules<Value>(make: (scenario: Scenario) => Value): (scenario: Scenario) => Value {
  const derivedFrom = onceFor<Scenario['periods'], ReturnType<typeof cache<Value>>>(cache);
  return onceFor((scenario: Scenario) => {
    const { calendar, shifts, rooms, staff, periods } = scenario;
    const names = [rooms, staff].map((list) => list.map(({ name }) => name));
    const key = JSON.stringify([calendar, shifts.map((shift) => ({ ...shift, risk: 0 })), names]);
    return derivedFrom(periods)(key, () => make(scenario));
  });
}

/** `ruleOf` with a memory, since making a rule takes longer than checking it. People with equal terms share theirs. */
export const ruleFinder: (scenario: Scenario) => RuleFinder = onceForRules(newFinder);

function newFinder(scenario: Scenario): RuleFinder {
  const known = new Map<Clause, { readonly history: Person['history']; readonly rule: Rule }>();
  let alike = cache<Rule>();
  return (person, clause) => {
    const found = known.get(clause);
    if (found?.history === person.history) return found.rule;
    if (known.size >= MOST_REMEMBERED) {
      known.clear();
      alike = cache();
    }
    const rule = alike(JSON.stringify([clause, person.history]), () => ruleOf(scenario, person, clause));
    known.set(clause, { history: person.history, rule });
    return rule;
  };
}
