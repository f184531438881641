import { type Expression, type ModelBuilder, sum, type Variable } from '@rotaguard/ir';
import { range } from '@rotaguard/scenario';
import { type Count, flatBounds, isCounting, type Steps, tooLarge } from '@rotaguard/scenario/internal';
import { freeGraph, type Graph, nodeCount, restrict } from '../pricing/graph.js';
import { forbiddenWindows, type Window } from './windows.js';

/** One person's variables. */
export interface Line {
  /** For each day and duty, its binary, unless that duty is forbidden. */
  readonly byDay: readonly (readonly (Variable | undefined)[])[];
  /** 1, unless the person is left off. */
  readonly present: Expression;
}

const MOST_ARCS = 3_000_000;
/** Beyond this, windows would be larger than the flow that they stand for. */
const TRIES_AN_ARC = 4;

/** States the rules that have a memory, each in the smallest of three forms: a total, forbidden windows, or a flow. */
export class RuleRows {
  private readonly builder: ModelBuilder;
  private readonly flowKind: 'binary' | 'continuous';
  private arcsLeft = MOST_ARCS;

  constructor(builder: ModelBuilder, flowKind: RuleRows['flowKind']) {
    this.builder = builder;
    this.flowKind = flowKind;
  }

  /** Returns the points that the rules charge. Throws `TooLargeError`. */
  add(rules: readonly Steps[], line: Line): Expression {
    const dutiesByDay = line.byDay.map((today) => range(today.length).filter((duty) => today[duty]));
    const free = freeGraph(dutiesByDay);
    const points: Expression[] = [];
    for (const rule of rules.filter(({ stateCount }) => stateCount > 1)) {
      if (isCounting(rule) && !rule.count.looksBack) {
        points.push(...flatBounds(rule.count).map((count) => this.addTotal(count, line)));
        continue;
      }
      const graph = this.graphOf(free, rule);
      const isHard = graph.points.length === 0;
      const windows = isHard && forbiddenWindows(graph, dutiesByDay, TRIES_AN_ARC * graph.duty.length);
      if (windows) for (const window of windows) this.addWindow(window, line);
      else points.push(this.addFlow(graph, line));
    }
    return sum(points);
  }

  private graphOf(free: Graph, rule: Steps): Graph {
    const graph = restrict(free, rule, this.arcsLeft);
    if (!graph) throw tooLarge('size.model', { model: 'compact', most: MOST_ARCS, of: 'variables' });
    this.arcsLeft -= graph.duty.length;
    return graph;
  }

  /** Returns its points. */
  private addTotal({ amount, sign, limit, points }: Count, { byDay, present }: Line): Expression {
    const { builder } = this;
    const amounts = byDay.map((today, day) => today.map((_, duty) => amount(day, duty, false)));
    const terms = byDay.flatMap((today, day) =>
      today.flatMap((chosen, duty) =>
        chosen && amounts[day][duty] > 0 ? [chosen.times(amounts[day][duty])] : [],
      ),
    );
    const whole = sign > 0 ? Math.floor(limit) : Math.ceil(limit);
    const beyond = sum(terms).minus(present.times(whole)).times(sign);
    if (points === undefined) {
      builder.require(beyond.atMost(0));
      return sum([]);
    }
    // The first unit beyond a limit that is no whole number misses it only in part.
    const first = whole === limit ? sum([]) : builder.binary();
    const rest = builder.integer(undefined, {
      upper: sign > 0 ? amounts.reduce((most, today) => most + Math.max(...today), 0) : whole,
    });
    builder.require(beyond.atMost(first.plus(rest)));
    return first
      .times(1 - Math.abs(whole - limit))
      .plus(rest)
      .times(points);
  }

  /** On some day of the window, the duty is none of those listed. */
  private addWindow({ firstDay, duties }: Window, { byDay, present }: Line): void {
    const days = duties.map((listed, offset) => {
      const today = byDay[firstDay + offset];
      const inside = today.flatMap((chosen, duty) => (chosen && listed.includes(duty) ? [chosen] : []));
      const outside = today.flatMap((chosen, duty) => (chosen && !listed.includes(duty) ? [chosen] : []));
      // The two sums add up to `present`, so the shorter one will do.
      return outside.length <= inside.length ? sum(outside) : present.minus(sum(inside));
    });
    this.builder.require(sum(days).atLeast(present));
  }

  /** One unit flows through the graph, along the arcs of the chosen duties. Returns its points. */
  private addFlow(graph: Graph, { byDay, present }: Line): Expression {
    const { builder } = this;
    const flows = Array.from(graph.duty, () => builder[this.flowKind]());
    const inflows = range(nodeCount(graph)).map((node): Expression[] => (node === 0 ? [present] : []));
    flows.forEach((flow, arc) => inflows[graph.head[arc]].push(flow));
    byDay.forEach((today, day) => {
      const [first, end] = nodeCount(graph) > 0 ? [graph.layers[day], graph.layers[day + 1]] : [0, 0];
      const byDuty = today.map((): Variable[] => []);
      for (let node = first; node < end; node++) {
        const [from, to] = [graph.firstArc[node], graph.firstArc[node + 1]];
        builder.require(sum(flows.slice(from, to)).equals(sum(inflows[node])));
        for (let arc = from; arc < to; arc++) byDuty[graph.duty[arc]].push(flows[arc]);
      }
      today.forEach((chosen, duty) => chosen && builder.require(chosen.equals(sum(byDuty[duty]))));
    });
    return graph.points.length > 0 ? sum(flows, graph.points) : sum([]);
  }
}
