// Two copies of a ward go through random steps, beside a model that shares no code with the record.
import { Random, range } from '@rotaguard/scenario';
import {
  apply,
  assign,
  changeSettings,
  dutiesIn,
  factsOf,
  keepRoster,
  merge,
  readWard,
  record,
  requestOf,
  settingsOf,
  takeBack,
  undo,
  writeWard,
} from '@rotaguard/ward';
import { expect, test } from 'vitest';
import { wardOf } from './wards.js';

const DAYS = 21;
const dateOf = (day) => new Date(Date.UTC(2027, 0, 25 + day)).toISOString().slice(0, 10);
const SPAN = { from: dateOf(0), until: dateOf(DAYS - 1) };
const DAYS_AT_HOME = 5;

/** Plays some steps in the order of their times. A step is left out if it has been undone, by a step that has not. */
function modelOf(first, known) {
  const steps = [...known].sort((a, b) => (a.stamp < b.stamp ? -1 : 1));
  const stands = (step) => !steps.some((other) => other.undoes === step && stands(other));
  const model = { people: structuredClone(first), facts: new Map() };
  for (const step of steps.filter(stands)) step.play?.(model);
  return model;
}

function daysAway({ facts }, id, kinds) {
  const own = [...facts.values()].filter(({ person }) => person === id).sort((a, b) => a.first - b.first);
  const away = new Set();
  let homeUntil = -Infinity;
  for (const { kind, first, last } of own) {
    if (kind === 'positive' && first > homeUntil) {
      homeUntil = first + DAYS_AT_HOME;
      for (let day = first + 1; day <= homeUntil; day++) away.add(day);
    } else if (kinds.includes(kind)) for (let day = first; day <= last; day++) away.add(day);
  }
  return away;
}

const beneath = ({ duties, pins }, day) => (pins[day] === undefined ? duties[day] : pins[day]);

function workedBy(model, id) {
  const [person, away] = [model.people[id], daysAway(model, id, ['leave', 'unpaidLeave', 'sick'])];
  return range(DAYS).map((day) =>
    away.has(day) || day >= (person.removedOn ?? Infinity) ? null : beneath(person, day),
  );
}

const linesOf = (ward) =>
  Object.fromEntries(
    [...dutiesIn(ward, SPAN)].map(([id, days]) => [id, days.map((duties) => duties?.[0]?.shift ?? null)]),
  );

function expectAsModel(ward, model, why) {
  const lines = linesOf(ward);
  const { staff } = settingsOf(ward, SPAN.from);
  for (const [id, { name, fte, removedOn }] of Object.entries<{ name; fte; removedOn }>(model.people)) {
    expect(lines[id], why).toEqual(workedBy(model, id));
    const entry = staff.find((each) => each.id === id);
    expect(entry && [entry.name, entry.fte], why).toEqual(removedOn === undefined ? [name, fte] : undefined);
  }
  const gist = ({ id, kind, person, from, until }) => [id, kind, person, from, until].join();
  expect(factsOf(ward).map(gist).sort(), why).toEqual(
    [...model.facts]
      .map(([id, fact]) => gist({ id, ...fact, from: dateOf(fact.first), until: dateOf(fact.last) }))
      .sort(),
  );
}

test('through random edits, facts, renames, plans, undos and merges, two copies do as a plain model does', () => {
  const done = new Set();
  for (const seed of range(20)) {
    const random = new Random(seed, 27);
    const codes = () =>
      range(DAYS)
        .map(() => random.pick(['.', 'D', 'N']))
        .join('');
    const start = wardOf({ Ann: codes(), Bob: codes(), Cy: codes(), Di: codes() });
    const { staff, shifts, rooms } = settingsOf(start, SPAN.from);
    const first = Object.fromEntries(
      staff.map(({ id, name }) => [id, { name, duties: linesOf(start)[id], pins: [] }]),
    );
    // The second computer's clock is wrong.
    const copies = [0, -5000].map((skew) => ({
      ward: start,
      known: new Set<{ stamp; id; undoes?; play? }>(),
      skew,
    }));
    let now = Date.parse(start.changes[0].at);

    for (const count of range(60)) {
      const copy = random.pick(copies);
      const { ward } = copy;
      const settings = settingsOf(ward, SPAN.from);
      const [{ id: person }, day, why] = [
        random.pick(settings.staff),
        random.below(DAYS),
        `seed ${seed}, step ${count}`,
      ];
      const make = (edit, step) => {
        copy.ward = apply(ward, edit, { now: (now += 1000) + copy.skew });
        const { id, at } = copy.ward.changes.at(-1);
        if (copy.ward !== ward) copy.known.add({ ...step, id, stamp: at + id });
      };
      const withPerson = (change) => ({
        ...settings,
        staff: settings.staff.flatMap((each) => (each.id === person ? change(each) : each)),
      });
      const steps = {
        type() {
          const shift = random.pick([null, ...shifts.map(({ id }) => id)]);
          const edit = assign(ward, [
            { person, date: dateOf(day), duties: shift ? [{ shift, room: rooms[0].id }] : [] },
          ]);
          make(edit, {
            play: ({ people }) => (people[person].duties[day] = people[person].pins[day] = shift),
          });
        },
        record() {
          const kind = random.pick(['leave', 'unpaidLeave', 'sick', 'positive', 'wish']);
          const [id, last] = [`fact${count}`, kind === 'positive' ? day : day + random.below(9)];
          make(record(ward, { id, kind, person, from: dateOf(day), until: dateOf(last) }), {
            play: ({ facts }) => facts.set(id, { kind, person, first: day, last }),
          });
          expect(linesOf(apply(copy.ward, takeBack(copy.ward, id))), why).toEqual(linesOf(ward));
        },
        takeBack() {
          const { id } = random.pick([...factsOf(ward), { id: undefined }]);
          if (id) make(takeBack(ward, id), { play: ({ facts }) => facts.delete(id) });
        },
        rename() {
          const name = `Name ${count}`;
          make(
            changeSettings(
              ward,
              withPerson((each) => ({ ...each, name })),
            ),
            { play: ({ people }) => (people[person].name = name) },
          );
        },
        contract() {
          const fte = count / 100;
          make(
            changeSettings(
              ward,
              withPerson((each) => ({ ...each, fte })),
            ),
            { play: ({ people }) => (people[person].fte = fte) },
          );
        },
        remove() {
          if (person === staff[0].id || random.below(3) > 0) return;
          make(
            changeSettings(
              ward,
              withPerson(() => []),
              { today: dateOf(day) },
            ),
            { play: ({ people }) => (people[person].removedOn = day) },
          );
        },
        // Whatever a planner answers, also for the past. What someone was to work while sick is kept.
        plan() {
          const request = requestOf(ward, 'plan', SPAN, dateOf(day));
          const roster = request.ids.staff.map((_, index) => {
            const pattern = Uint8Array.from(range(DAYS), () => random.below(3));
            return { person: index, pattern, rooms: Int16Array.from(pattern, (duty) => (duty ? 0 : -1)) };
          });
          const before = modelOf(first, copy.known);
          make(
            { ...keepRoster(ward, request, { roster }), rows: [] },
            {
              play({ people }) {
                for (const { person: index, pattern } of roster) {
                  const id = request.ids.staff[index];
                  const sick = daysAway(before, id, ['sick']);
                  for (let later = day; later < DAYS; later++)
                    people[id].duties[later] = sick.has(later)
                      ? beneath(before.people[id], later)
                      : (shifts[pattern[later] - 1]?.id ?? null);
                }
              },
            },
          );
          const pastOf = (each) => Object.values(linesOf(each)).map((line) => line.slice(0, day));
          expect(pastOf(copy.ward), why).toEqual(pastOf(ward));
        },
        undo() {
          const step = copy.known.size > 0 && random.pick([...copy.known]);
          if (step) make(undo(ward, step.id), { undoes: step });
        },
        merge() {
          const other = copies.find((each) => each !== copy);
          copy.ward = merge(ward, readWard(writeWard(other.ward)));
          copy.known = new Set([...copy.known, ...other.known]);
        },
      };
      const name = random.pick([...Object.keys(steps), 'record', 'type']);
      steps[name]();
      if (copy.ward !== ward) done.add(name);
      expectAsModel(copy.ward, modelOf(first, copy.known), `${why}, ${name}`);
    }

    const [one, other] = copies;
    const both = merge(one.ward, other.ward);
    expect(writeWard(merge(other.ward, one.ward))).toBe(writeWard(both));
    expect(merge(both, one.ward)).toBe(both);
    expectAsModel(both, modelOf(first, new Set([...one.known, ...other.known])), `seed ${seed}`);
  }
  expect(done.size).toBe(9);
});
