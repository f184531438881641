// Where the days after the horizon are rostered already, every search sees them, as days that are fixed.
import { everyLine, NO_ROOM, type Roster, type RosterLine, type Scenario } from '@rotaguard/scenario';
import { continued } from '@rotaguard/scenario/internal';

export interface Reach {
  /** What is searched. */
  readonly scenario: Scenario;
  /** From a roster of the horizon to one of those days, and back. */
  readonly lengthen: (roster: Roster) => Roster;
  readonly shorten: (roster: Roster) => Roster;
}

export function withRosteredDays(scenario: Scenario): Reach {
  const { rosterAhead, calendar } = scenario;
  const longer = rosterAhead && continued(scenario);
  if (!longer) return { scenario, lengthen: (roster) => roster, shorten: (roster) => roster };
  return {
    scenario: longer,
    lengthen: (roster) =>
      everyLine({ ...longer, calendar }, roster).flatMap((own) => {
        if (longer.staff[own.person].optional && !own.pattern.some(Boolean)) return [];
        const line = lineOver(rosterAhead[own.person], longer.calendar.days);
        line.pattern.set(own.pattern);
        line.rooms.set(own.rooms);
        return { ...own, ...line };
      }),
    shorten: (roster) => cutShort(scenario, roster),
  };
}

/** A longer roster without its further days, and without the optional staff who work only those. */
export function cutShort({ staff, calendar: { days } }: Scenario, roster: Roster): Roster {
  return roster
    .map((line) => ({
      ...lineOver(line, days),
      ...(line.testDays && { testDays: line.testDays.filter((day) => day < days) }),
    }))
    .filter(
      ({ person, pattern }) => person < staff.length && (!staff[person].optional || pattern.some(Boolean)),
    );
}

/** Cut short, or with days off at its end. */
export function lineOver({ person, pattern, rooms }: RosterLine, days: number): RosterLine {
  const line = { person, pattern: new Uint8Array(days), rooms: new Int16Array(days).fill(NO_ROOM) };
  line.pattern.set(pattern.subarray(0, days));
  line.rooms.set(rooms.subarray(0, days));
  return line;
}
