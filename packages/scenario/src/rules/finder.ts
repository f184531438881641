import type { Clause } from '../clauses.js';
import { onceFor } from '../once.js';
import type { Person, Scenario } from '../scenario.js';
import { ruleOf } from './index.js';
import type { Rule } from './rule.js';

export type RuleFinder = (person: Person, clause: Clause) => Rule;

/** Enough for a large ward. Beyond it, the rules are made again instead of filling the memory. */
const MOST_REMEMBERED = 10_000;

/** `ruleOf` with a memory, since making a rule takes longer than checking it. The people of one entry share theirs. */
export const ruleFinder: (scenario: Scenario) => RuleFinder = onceFor(newFinder);

function newFinder(scenario: Scenario): RuleFinder {
  const known = new Map<Clause, { readonly history: Person['history']; readonly rule: Rule }>();
  return (person, clause) => {
    const found = known.get(clause);
    if (found?.history === person.history) return found.rule;
    const rule = ruleOf(scenario, person, clause);
    if (known.size >= MOST_REMEMBERED) known.clear();
    known.set(clause, { history: person.history, rule });
    return rule;
  };
}
