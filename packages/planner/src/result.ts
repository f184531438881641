import { type NamedLine, nameRoster, type Scenario, withTestDays } from '@rotaguard/scenario';
import type { Evaluation } from './evaluate.js';

/** An evaluation or a plan as a result file holds it: with names for indices, and days that count from 1. */
export type ResultFile<T extends Evaluation> = Omit<T, 'roster'> & {
  readonly version: 1;
  readonly roster: readonly NamedLine[];
  readonly testDays: readonly number[];
};

export function toResultFile<T extends Evaluation>(scenario: Scenario, result: T): ResultFile<T> {
  const fromOne = (days: readonly number[]): number[] => days.map((day) => day + 1);
  const { roster, ...rest } = result;
  return {
    version: 1,
    ...rest,
    chosenTestDays: fromOne(result.chosenTestDays),
    testDays: fromOne(withTestDays(scenario, result.chosenTestDays).testDays),
    roster: nameRoster(scenario, roster),
  };
}
