import {
  amend,
  checkRoster,
  type Finding,
  type Notice,
  type Problem,
  range,
  ScenarioError,
} from '@rotaguard/scenario';
import { checkCover, warningsOf } from '@rotaguard/scenario/internal';
import type { Month } from '../month/month.js';
import { say } from '../words.js';
import { read } from './read.js';

export interface Check {
  /** With any of these, the ward's rules cannot be read, and nothing else is checked. */
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
  readonly broken: readonly Finding[];
  /** One for each room and part of a day that is short of people, or of a skill. */
  readonly gaps: readonly (Finding & { readonly period: number })[];
  readonly wishes: readonly Finding[];
}

const isGap = ({ code, params }: Finding): boolean =>
  code === 'breach.cover' && Number(params?.have) < Number(params?.need);

/** @param isWhole Whether the roster has been filled in, so that an empty room is worth a warning. */
export function check(month: Pick<Month, 'input' | 'roster'>, isWhole: boolean): Check {
  const worded = <Item extends Notice>(items: readonly Item[]): Item[] =>
    items.map((item) => ({ ...item, message: say(item) }));
  try {
    const { input, scenario, policy } = read(month);
    const { brokenRules, unmetWishes } = checkRoster(amend(scenario, policy), policy.roster);
    const short = range(scenario.calendar.days)
      .flatMap((day) => checkCover(scenario, policy.roster, day))
      .filter(({ have, need }) => have < need);

    const gaps = short
      .filter(({ room, period, finding }, index) => {
        const before = index > 0 ? short[index - 1] : undefined;
        return before?.room !== room || before.period !== period || before.finding.day !== finding.day;
      })
      .map(({ finding, period }) => ({ ...finding, period }));
    return {
      problems: [],
      warnings: worded(warningsOf(input, scenario, isWhole ? policy.roster : undefined)),
      broken: worded(brokenRules.filter((finding) => !isGap(finding))),
      gaps: worded(gaps),
      wishes: worded(unmetWishes.filter(({ person }) => person !== undefined)),
    };
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error;

    return { problems: worded(error.problems), warnings: [], broken: [], gaps: [], wishes: [] };
  }
}
