// The rules once more, straight from a scenario's text: with no states, no tables, and none of the product's code.
// The folder `plain` has the parts. A reading is a list of rules, each with its kinds and its points, or `Infinity`.
import { sum } from './plain/basics.js';
import { ownRules } from './plain/own-rules.js';
import { personOf } from './plain/person.js';
import { sharedRules } from './plain/shared-rules.js';

/** @param lines For each person, their entry of `staff`, and their days as `nameRoster` gives them. */
export const plainPeople = (input, lines) =>
  lines.map(({ entry, days }) =>
    personOf(
      input,
      entry,
      days.map((day) => (day ? [day, ...(day.also ?? [])].map(({ shift }) => shift).join(' + ') : 'off')),
      days.map((day) => day?.room),
    ),
  );

/** The reading of one person's duties, given by name. */
export const plainOwnRules = (input, entry, duties) => [...ownRules(personOf(input, entry, duties))];

/** The reading of the rules on rooms, teammates and the budget. */
export const plainSharedRules = (input, lines) => [...sharedRules(input, plainPeople(input, lines))];

export const plainPoints = (reading) => sum(reading.map(([, points]) => points));

export const plainOwnPoints = (input, entry, duties) => plainPoints(plainOwnRules(input, entry, duties));
