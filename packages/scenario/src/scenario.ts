import type { Terms } from './accounts/terms.js';
import type { Frame, StaffMember } from './frame.js';
import { groupBy } from './group.js';
import { cache, onceFor } from './once.js';
import type { Roster } from './roster.js';
import type { Cost } from './rules/custom.js';
import { type GeneralClause, isOfRooms, kindOf } from './rules/index.js';
import { type Clause, generalForm } from './rules/released.js';
import type { Share } from './rules/share.js';

/**
 * The problem, with every name and day resolved. It is plain data, so it can be posted to a worker.
 * Days count from 0 here; files and messages count from 1.
 */
export interface Scenario extends Frame {
  readonly staff: readonly Person[];
  /** A program's own costs, from `extendScenario`. */
  readonly costs?: readonly Cost[];
  /** @internal Their clauses are among each person's. */
  readonly shares?: readonly Share[];
  /** @internal What the levels above the one that is searched add to a roster's cost. A proof's tolerance leaves it out. */
  readonly settledCost?: number;
  /** @internal The same ward over some further days, into which a plan must be able to go on. */
  readonly ahead?: Scenario;
  /** @internal Set if those days are rostered already. It has a line for everyone in `ahead`, over all its days. */
  readonly rosterAhead?: Roster;
}

export interface Person extends StaffMember {
  /** Their contract and wishes, one clause for each rule. */
  readonly clauses: readonly Clause[];
  /** @internal The rules of which a breach has been excused, as they were before. */
  readonly excused?: readonly Clause[];
  /** @internal */
  readonly terms?: Terms;
}

const generalForms = new WeakMap<Person['clauses'], readonly GeneralClause[]>();

/** Someone's clauses. Any that a program wrote by hand are brought into the form that the parser gives. */
export function clausesOf(frame: Frame, { clauses }: Pick<Person, 'clauses'>): readonly GeneralClause[] {
  const general = generalForms.get(clauses) ?? clauses.map((clause) => generalForm(frame, clause));
  generalForms.set(clauses, general);
  return general;
}

/** The scenario with other clauses. Whoever is given their own list back stays as they are. */
export function withClauses(
  scenario: Scenario,
  change: (clauses: readonly GeneralClause[], person: number) => readonly GeneralClause[],
): Scenario {
  const staff = scenario.staff.map((person, index) => {
    const old = clausesOf(scenario, person);
    const clauses = change(old, index);
    return clauses === old ? person : { ...person, clauses: clauses as readonly Clause[] };
  });
  return { ...scenario, staff };
}

/** Equal for two clauses that ask the same, wherever in the scenario they come from. */
export const gistOf = onceFor((clause: GeneralClause) => JSON.stringify({ ...clause, path: undefined }));

/** Equal for two people whose rules are the same. */
export function gistFinder(scenario: Scenario): (person: Person) => string {
  const ofClauses = onceFor((clauses: Person['clauses']) =>
    clausesOf(scenario, { clauses }).map(gistOf).join(),
  );
  const numberOf = cache<number>();
  let count = 0;
  return ({ history, clauses, supernumerary = '' }) =>
    `${numberOf(ofClauses(clauses), () => count++)}${supernumerary} ${history.join()}`;
}

/** Splits the staff into groups of interchangeable people, as indices into `scenario.staff`. */
export function interchangeableGroups(scenario: Scenario): number[][] {
  const paired = new Set(
    scenario.staff.flatMap((own, person) =>
      clausesOf(scenario, own).flatMap(
        (clause) =>
          kindOf(clause).place?.others?.(clause).concat(person) ??
          (kindOf(clause).inRooms && isOfRooms(clause) ? person : []),
      ),
    ),
  );
  const rulesOf = gistFinder(scenario);
  const groups = groupBy([...scenario.staff.keys()], (index) => {
    const person = scenario.staff[index];
    const { optional, skills, hourlyCost } = person;
    return paired.has(index)
      ? index
      : JSON.stringify([optional, skills, scenario.budget && hourlyCost, rulesOf(person)]);
  });
  return [...groups.values()];
}
