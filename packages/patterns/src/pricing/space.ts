import { BROKEN, type Person, range, REST, type Rule, ruleOf, type Scenario } from '@rotaguard/scenario';
import { freeGraph, type Graph, restrict } from './graph.js';

/** The patterns that one person may work. Each rule is in exactly one of the first three parts. */
export interface Space {
  /** The rules with a memory. People with the same contract share it. */
  readonly graph: Graph;
  /** The rules without one: their points at `day * duties + duty`, and `Infinity` for what they forbid. */
  readonly cellPoints: Float64Array;
  /** Rules that would make the graph too large. They are stepped through as patterns are drawn from it. */
  readonly sideRules: readonly Rule[];
  readonly rules: readonly Rule[];
}

/** The arcs of all graphs together, which is what a round of pricing costs. */
const ARCS_IN_ALL = 6_000_000;
const ARCS_FOR_EACH = { least: 80_000, most: 600_000 };

/** Makes the spaces of some people, one at a time since it can take a while. */
export function* spacesOf(
  scenario: Scenario,
  people: readonly Person[],
  arcsForEach?: number,
): Generator<Space> {
  const drafts = people.map((person) => draftSpace(scenario, person));
  const fairShare = ARCS_IN_ALL / new Set(drafts.map(({ key }) => key)).size;
  const mostArcs = arcsForEach ?? Math.min(ARCS_FOR_EACH.most, Math.max(ARCS_FOR_EACH.least, fairShare));
  const built = new Map<string, Pick<Space, 'graph' | 'sideRules'>>();
  for (const { key, rules, cellPoints, duties } of drafts) {
    const shared = built.get(key) ?? buildGraph(scenario, duties, rules, mostArcs);
    built.set(key, shared);
    yield { ...shared, cellPoints, rules };
  }
}

interface SpaceDraft extends Pick<Space, 'rules' | 'cellPoints'> {
  /** The duties that are allowed on some day. */
  readonly duties: readonly number[];
  /** Equal for people who can share a graph. */
  readonly key: string;
}

function draftSpace(scenario: Scenario, person: Person): SpaceDraft {
  const { calendar, shifts } = scenario;
  const width = shifts.length + 1;
  const rules = person.clauses.map((clause) => ruleOf(scenario, person, clause));
  const cellPoints = new Float64Array(calendar.days * width);
  for (const rule of rules.filter(({ stateCount }) => stateCount === 1)) {
    for (let cell = 0; cell < cellPoints.length; cell++) {
      const day = Math.floor(cell / width);
      const duty = cell % width;
      cellPoints[cell] += rule.step(0, day, duty) === BROKEN ? Infinity : (rule.penalty?.(0, day, duty) ?? 0);
    }
  }
  const duties = range(width).filter((duty) =>
    calendar.open.some((_, day) => cellPoints[day * width + duty] < Infinity),
  );
  const remembering = person.clauses.filter((_, index) => rules[index].stateCount > 1);
  return { rules, cellPoints, duties, key: JSON.stringify([duties, person.history, remembering]) };
}

function buildGraph(
  { calendar }: Scenario,
  duties: readonly number[],
  rules: readonly Rule[],
  mostArcs: number,
): Pick<Space, 'graph' | 'sideRules'> {
  let graph = freeGraph(calendar.open.map((isOpen) => (isOpen ? duties : [REST])));
  const sideRules: Rule[] = [];
  const remembering = rules.filter(({ stateCount }) => stateCount > 1);
  // Totals go last, since they are the rules that can be steered from the side.
  for (const rule of remembering.sort((a, b) => Number('total' in a) - Number('total' in b))) {
    // Trying costs time. A rule all but doubles a graph, and a least total is as large as the same total's cap.
    const isHopeless = rule.accepts
      ? sideRules.some(({ total }) => total?.amounts.join() === rule.total?.amounts.join())
      : 2 * graph.duty.length > mostArcs;
    // A draft is larger than the graph that comes of it.
    const restricted = isHopeless ? undefined : restrict(graph, rule, 2 * mostArcs);
    // A rule that judges the end of a pattern steers badly from the side, so it may take more.
    if (restricted && (restricted.duty.length <= mostArcs || rule.accepts)) graph = restricted;
    else sideRules.push(rule);
  }
  return { graph, sideRules };
}
