import { occupants, type Roster, type Scenario } from '@rotaguard/scenario';
import { meetingsByDuty } from '@rotaguard/scenario/internal';

/** Calls `visit` for each pair of lines that share a room and a period, day by day, with `first < second`. */
export function forEachMeeting(
  scenario: Scenario,
  roster: Roster,
  visit: (first: number, second: number, day: number) => void,
): void {
  const periods = meetingsByDuty(scenario);
  for (let day = 0; day < scenario.calendar.days; day++) {
    for (const team of occupants(scenario, roster, day)) {
      for (let place = 0; place < team.length; place++) {
        const present = periods[roster[team[place]].pattern[day]];
        for (let other = place + 1; other < team.length; other++)
          if (present & periods[roster[team[other]].pattern[day]]) visit(team[place], team[other], day);
      }
    }
  }
}

/** How often two people meet who have not met on any of the τ days before (section 3.1.2). */
export function newInteractions(scenario: Scenario, roster: Roster): number {
  const lastMet = roster.map(() => new Map<number, number>());
  let count = 0;
  forEachMeeting(scenario, roster, (first, second, day) => {
    if (day - (lastMet[first].get(second) ?? -Infinity) > scenario.disease.incubationDays) count++;
    lastMet[first].set(second, day);
  });
  return count;
}
