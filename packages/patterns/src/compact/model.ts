import { type Expression, type Model, ModelBuilder, sum } from '@rotaguard/ir';
import { type Pattern, range, REST } from '@rotaguard/scenario';

import { memoryOf } from '../pricing/memory.js';
import type { Column } from '../problem/columns.js';
import type { Problem } from '../problem/problem.js';
import { subproblemOf } from '../problem/subproblem.js';
import { type Line, RuleRows } from './rules.js';

export interface CompactOptions {
  /** `exact` has the true EXNR, `linear` has it made linear, and `none` asks for any roster at all. */
  readonly costs: 'exact' | 'linear' | 'none';
  /** Multiplies every cost. */
  readonly scale: number;
  /** Who gets variables, with the duty that is settled for them on each day, if any. */
  readonly people: readonly {
    readonly group: number;
    readonly name?: string;
    readonly dutyOn?: (day: number) => number | undefined;
  }[];
  /** Everyone else. */
  readonly fixed: readonly Column[];
}

export interface CompactModel {
  readonly model: Model;
  patternsOf(values: Float64Array): Pattern[];
  coverValuesOf(values: Float64Array): number[];
}

/** Stage 1 with a binary for each person, day and duty. Its size is linear in the horizon. Throws `TooLargeError`. */
export function compactModel(
  problem: Problem,
  { costs, scale, people, fixed }: CompactOptions,
): CompactModel {
  const { scenario, groups, cover, exposure, linear, pointCost } = problem;
  const builder = new ModelBuilder('compact');
  const entries = cover.rows.map((): Expression[] => []);
  const terms: Expression[] = [];
  // Without the true risk there is no continuous variable, and the model stays within what CP-SAT takes.
  const ruleRows = new RuleRows(
    builder,
    costs === 'exact' && exposure.risk.some(Boolean) ? 'continuous' : 'binary',
  );

  const lines = people.map(({ group: index, name = '', dutyOn }): Line => {
    const group = groups[index];
    const present = group.optional ? builder.binary(`rostered_${name}`) : sum([1]);
    const byDay = range(scenario.calendar.days).map((day) =>
      range(exposure.duties).map((duty) => {
        const cell = day * exposure.duties + duty;
        if (group.cellPoints[cell] === Infinity || duty !== (dutyOn?.(day) ?? duty)) return undefined;
        const chosen = builder.binary(
          `${name}_day${day + 1}_${duty === REST ? 'off' : scenario.shifts[duty - 1].name}`,
        );
        for (const row of group.cells[cell] ?? []) entries[row].push(chosen);
        for (const { row, amounts } of group.tallies)
          if (amounts[cell] !== 0) entries[row].push(chosen.times(amounts[cell]));
        terms.push(
          chosen.times(pointCost * group.cellPoints[cell] + (costs === 'linear' ? linear.cells[cell] : 0)),
        );
        return chosen;
      }),
    );
    for (const today of byDay)
      builder.require(sum(today.filter((chosen) => chosen !== undefined)).equals(present));
    const line = { byDay, present };
    const rules = group.remembering.rules.filter((rule) => costs !== 'none' || !rule.penalty);
    terms.push(
      ruleRows.add(rules, line).times(pointCost),
      costs === 'exact' ? addInfections(builder, problem, line) : present.times(linear.constant),
    );
    return line;
  });
  const coverVariables = cover.variables.map(({ name, points, upper, rows, coefficients, isContinuous }) => {
    const variable = builder[isContinuous ? 'continuous' : 'integer'](name, { upper });
    rows.forEach((row, index) => entries[row].push(variable.times(coefficients[index])));
    terms.push(variable.times(pointCost * points));
    return variable;
  });
  const { demand } = subproblemOf(problem, fixed);
  cover.rows.forEach(({ name }, row) => builder.require(sum(entries[row]).equals(demand[row]), name));
  builder.minimize(costs === 'none' ? sum([]) : sum(terms).times(scale));

  return {
    model: builder.build(),
    patternsOf: (values) =>
      lines.map(({ byDay }) =>
        Uint8Array.from(byDay, (today) =>
          Math.max(
            REST,
            today.findIndex((chosen) => chosen && values[chosen.index] === 1),
          ),
        ),
      ),
    coverValuesOf: (values) => coverVariables.map(({ index }) => values[index]),
  };
}

/** The chance of being healthy is linear in earlier infections, and splitting it by duty is McCormick's exact product. */
function addInfections(builder: ModelBuilder, { exposure }: Problem, { byDay, present }: Line): Expression {
  const { duties, risk, lastDay } = exposure;
  if (!risk.some(Boolean)) return sum([]);
  const { healthy } = memoryOf(exposure);
  const infections: Expression[] = [];
  byDay.forEach((today, day) => {
    const sick = range(day).filter((earlier) => lastDay[earlier] >= day);
    const { least, most } = healthy[day];
    const shares = today.map((chosen) => {
      if (!chosen) return sum([]);
      const share = builder.continuous();
      builder.require(share.atMost(chosen.times(most)));
      builder.require(share.atLeast(chosen.times(least)));
      return share;
    });
    builder.require(sum([...shares, ...sick.map((each) => infections[each])]).equals(present));
    infections.push(sum(shares, risk.subarray(day * duties, (day + 1) * duties)));
  });
  return sum(infections);
}
