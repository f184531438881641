import { range, REST, type Roster, type Scenario } from '@rotaguard/scenario';
import { digitsOf } from '../bits.js';
import { fteOf, spreadOf } from '../spread.js';

/** A roster as flat arrays: quick to run through, and to post to a worker. A cell is `day * lines + line`. */
export interface Compiled {
  readonly lines: number;
  /** For each line. Draws belong to people, so rosters with different lines still share them. */
  readonly person: Int32Array;
  /** For each line, the share of the open days that it works. */
  readonly fte: Float64Array;
  /** For each day, whether it ends with a test. */
  readonly isTest: Uint8Array;
  readonly incubationDays: number;
  /** If incubation varies: the chance that it takes at most 1, 2, ... days. */
  readonly incubationUpTo?: Float64Array;
  readonly works: Uint8Array;
  /** A cell's contacts are the lines from `firstContact[cell]` up to `firstContact[cell + 1]`. */
  readonly firstContact: Int32Array;
  readonly contacts: Int32Array;
  /** How many numbers of infectious teammates are told apart, from none up: a multiple of three. */
  readonly levels: number;
  /** The chance of infection at each level, as digits, from `chanceAt[cell]` on. */
  readonly chances: Int32Array;
  readonly chanceAt: Int32Array;
}

export function compile(scenario: Scenario, roster: Roster): Compiled {
  const { calendar, disease } = scenario;
  const { firstContact, contacts, teammateRisk, risk, duties, lastDay } = spreadOf(scenario, roster);
  const levels = 3 * Math.ceil(teammateRisk.length / 3);
  const works = new Uint8Array(calendar.days * roster.length);
  const chanceAt = new Int32Array(works.length);
  roster.forEach(({ pattern }, line) => {
    for (let day = 0; day < pattern.length; day++) {
      works[day * roster.length + line] = Number(pattern[day] !== REST);
      chanceAt[day * roster.length + line] = (day * duties + pattern[day]) * levels;
    }
  });

  let upTo = 0;

  return {
    lines: roster.length,
    person: Int32Array.from(roster, ({ person }) => person),
    fte: fteOf(scenario, roster),
    isTest: Uint8Array.from(lastDay, (last, day) => Number(last === day)),
    incubationDays: disease.incubationDays,
    incubationUpTo:
      disease.incubationChances && Float64Array.from(disease.incubationChances, (chance) => (upTo += chance)),
    works,
    firstContact,
    contacts,
    levels,
    chances: Int32Array.from(
      [...risk].flatMap((chance) =>
        range(levels).map((level) =>
          digitsOf(1 - (1 - chance) * (1 - teammateRisk[Math.min(level, teammateRisk.length - 1)])),
        ),
      ),
    ),
    chanceAt,
  };
}
