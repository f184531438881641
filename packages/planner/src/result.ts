import { amend, type NamedLine, nameRoster, type Scenario } from '@rotaguard/scenario';
import type { Evaluation } from './evaluate.js';

/** An evaluation or a plan as a result file holds it: with names for indices, and days that count from 1. */
export type ResultFile<T extends Evaluation> = Omit<T, 'roster' | 'absences' | 'twoStageRoster'> & {
  readonly version: 1;
  readonly roster: readonly NamedLine[];
  readonly testDays: readonly number[];
  readonly absences: readonly { readonly name: string; readonly day: number }[];
};

export function toResultFile<T extends Evaluation>(scenario: Scenario, result: T): ResultFile<T> {
  const fromOne = (days: readonly number[]): number[] => days.map((day) => day + 1);
  const { roster, ...rest } = { ...result, twoStageRoster: undefined };
  return {
    version: 1,
    ...rest,
    testDays: fromOne(amend(scenario, result).testDays),
    chosenTestDays: fromOne(result.chosenTestDays),
    absences: result.absences.map(({ person, day }) => ({ name: scenario.staff[person].name, day: day + 1 })),
    roster: nameRoster(scenario, roster),
  } as ResultFile<T>;
}
