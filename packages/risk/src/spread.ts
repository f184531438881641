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
      pattern[day] === REST
        ? []
        : teams[rooms[day]].filter(
            (other) => other !== line && periods[pattern[day]] & periods[roster[other].pattern[day]],
          ),
    );
  });
  return {
    ...exposureOf(scenario),
    roster,
    contacts,
    teammateRisk: [0, ...(scenario.disease.teammateRisk ?? [])],
  };
}

/** The days from `from` up to, but not including, `to`. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** The spans between tests. Everyone starts each one healthy, so they can be scored apart. */
export function spansOf({ lastDay }: Exposure): Span[] {
  const ends = range(lastDay.length).filter((day) => lastDay[day] === day);
  return ends.map((day, index) => ({ from: index > 0 ? ends[index - 1] + 1 : 0, to: day + 1 }));
}

/** The lines in groups that do not meet each other within a span. */
export function crewsOf({ roster, contacts, teammateRisk }: Spread, { from, to }: Span): number[][] {
  const days = teammateRisk.some(Boolean) ? contacts.slice(from, to) : [];
  const seen = new Set<number>();
  return range(roster.length).flatMap((first) => {
    if (seen.has(first)) return [];
    const crew = new Set([first]);
    for (const line of crew) {
      seen.add(line);
      for (const today of days) for (const other of today[line]) crew.add(other);
    }
    return [[...crew].sort((a, b) => a - b)];
  });
}
