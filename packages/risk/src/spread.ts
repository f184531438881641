import { range, type Roster, type Scenario } from '@rotaguard/scenario';
import { type Exposure, exposureOf } from './exposure.js';
import { forEachMeeting } from './interactions.js';

/** How an infection can pass through one roster. */
export interface Spread extends Exposure {
  readonly roster: Roster;
  /** The lines that the cell `day * lines + line` meets are those from `firstContact[cell]` up to the next cell's. */
  readonly firstContact: Int32Array;
  readonly contacts: Int32Array;
  /** The chance of infection from 0, 1, 2, ... infectious teammates. The last entry serves for more. */
  readonly teammateRisk: readonly number[];
}

/** Without teammate risk, nobody counts as a contact. */
export function spreadOf(scenario: Scenario, roster: Roster): Spread {
  const teammateRisk = [0, ...(scenario.disease.teammateRisk ?? [])];
  const { duties, risk, lastDay } = exposureOf(scenario);
  const { firstContact, contacts } = contactsOf(scenario, roster, teammateRisk.some(Boolean));
  return { duties, risk, lastDay, roster, firstContact, contacts, teammateRisk };
}

export function contactsOf(
  scenario: Scenario,
  roster: Roster,
  doMeetingsCount: boolean,
): Pick<Spread, 'firstContact' | 'contacts'> {
  const firstContact = new Int32Array(scenario.calendar.days * roster.length + 1);
  const meetings: number[] = [];
  if (doMeetingsCount)
    forEachMeeting(scenario, roster, (a, b, day) =>
      meetings.push(day * roster.length + a, day * roster.length + b),
    );
  for (const cell of meetings) firstContact[cell + 1]++;
  for (let cell = 1; cell < firstContact.length; cell++) firstContact[cell] += firstContact[cell - 1];
  const contacts = new Int32Array(meetings.length);
  const free = firstContact.slice();
  for (let at = 0; at < meetings.length; at++)
    contacts[free[meetings[at]]++] = meetings[at ^ 1] % roster.length;
  return { firstContact, contacts };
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
export function crewsOf({ roster, firstContact, contacts }: Spread, { from, to }: Span): number[][] {
  const isSeen = new Uint8Array(roster.length);
  return range(roster.length).flatMap((first) => {
    if (isSeen[first]) return [];
    const crew = [first];
    isSeen[first] = 1;
    for (const line of crew) {
      for (let cell = from * roster.length + line; cell < to * roster.length; cell += roster.length) {
        for (let at = firstContact[cell]; at < firstContact[cell + 1]; at++) {
          if (isSeen[contacts[at]] === 0) crew.push(contacts[at]);
          isSeen[contacts[at]] = 1;
        }
      }
    }
    return [crew.sort((a, b) => a - b)];
  });
}
