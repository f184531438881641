import { occupants, periodsByDuty, range, REST, type Roster, type Scenario } from '@rotaguard/scenario';
import { type Exposure, exposureOf } from './exposure.js';

/** How an infection can pass through one roster. */
export interface Spread extends Exposure {
  readonly roster: Roster;
  /** For each day and line, the lines that it meets. */
  readonly contacts: readonly (readonly (readonly number[])[])[];
  /** The chance of infection from 0, 1, 2, ... infectious teammates. The last entry serves for more. */
  readonly teammateRisk: readonly number[];
}

export function spreadOf(scenario: Scenario, roster: Roster): Spread {
  const periods = periodsByDuty(scenario);
  const contacts = range(scenario.calendar.days).map((day) => {
    const teams = occupants(scenario, roster, day);
    return roster.map(({ pattern, rooms }, line) =>
      pattern[day] === REST ? [] : teams[rooms[day]].filter((other) => other !== line && periods[pattern[day]] & periods[roster[other].pattern[day]]),
    );
  });
  return { ...exposureOf(scenario), roster, contacts, teammateRisk: [0, ...(scenario.disease.teammateRisk ?? [])] };
}

/** The lines in groups that never meet each other. */
export function crewsOf({ roster, contacts, teammateRisk }: Spread): number[][] {
  const seen = new Set<number>();
  return range(roster.length).flatMap((first) => {
    if (seen.has(first)) return [];
    const crew = new Set([first]);
    for (const line of crew) {
      seen.add(line);
      if (teammateRisk.some(Boolean)) for (const today of contacts) for (const other of today[line]) crew.add(other);
    }
    return [[...crew].sort((a, b) => a - b)];
  });
}
