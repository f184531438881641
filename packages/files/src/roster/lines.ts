import {
  type Absence,
  nameFinder,
  type Policy,
  REST,
  type Roster,
  type RosterLine,
  type Scenario,
} from '@rotaguard/scenario';
import { hintFor, lineOfRest } from '@rotaguard/scenario/internal';
import type { Remark } from '../catalogue/index.js';
import { type Fault, faultAt, InputError } from '../errors.js';

/** Gathers the lines of a roster from any kind of file, and every fault in them. */
export class LineReader {
  readonly absences: Absence[] = [];
  readonly findRoom: (name: string) => number | undefined;
  readonly findShift: (name: string) => number | undefined;
  readonly findPerson: (name: string) => number | undefined;
  private readonly file: string;
  private readonly scenario: Scenario;
  private readonly lines = new Map<number, RosterLine>();
  private readonly faults: Fault[] = [];
  private readonly tests = new Map<number, number[]>();

  constructor(file: string, scenario: Scenario) {
    this.file = file;
    this.scenario = scenario;
    [this.findPerson, this.findRoom, this.findShift] = [scenario.staff, scenario.rooms, scenario.shifts].map(
      (list) => nameFinder(namesOf(list)),
    );
  }

  complain(place: string | undefined, ...remark: Remark): void {
    this.faults.push(faultAt(place, ...remark));
    if (this.faults.length >= 100) throw new InputError(this.file, this.faults);
  }

  complainOfName(
    place: string | undefined,
    of: string,
    name: string,
    known: readonly { name: string }[],
  ): void {
    const hint = hintFor(name, namesOf(known));
    this.complain(place, 'roster.unknownName', { of, given: name.slice(0, 200), hint });
  }

  /** An empty line for someone, to be filled in. */
  lineFor(name: string, place: () => string | undefined): RosterLine | undefined {
    const { staff } = this.scenario;
    const person = this.findPerson(name);
    if (person === undefined) this.complainOfName(place(), 'person', name, staff);
    else if (this.lines.has(person)) this.complain(place(), 'roster.repeated', { given: name });
    if (person === undefined || this.lines.has(person)) return undefined;
    const line = lineOfRest(this.scenario, person);
    this.lines.set(person, line);
    return line;
  }

  /** Notes a test of someone's own, unless the scenario has it already. */
  addTest(person: number, day: number): void {
    if (!this.scenario.staff[person].testDays?.includes(day))
      this.tests.set(
        person,
        [...(this.tests.get(person) ?? []), day].sort((a, b) => a - b),
      );
  }

  /** The lines in the scenario's order. Optional staff with no work are left off. */
  finish(chosenTestDays: readonly number[]): Required<Policy> {
    if (this.lines.size === 0 && this.faults.length === 0) this.complain(undefined, 'roster.empty');
    if (this.faults.length > 0) throw new InputError(this.file, this.faults);
    const roster: Roster = [...this.lines.values()]
      .filter(
        ({ person, pattern }) =>
          !this.scenario.staff[person].optional || pattern.some((duty) => duty !== REST),
      )
      .map((line) =>
        this.tests.has(line.person) ? { ...line, testDays: this.tests.get(line.person) } : line,
      )
      .sort((a, b) => a.person - b.person);
    return { roster, chosenTestDays, absences: this.absences };
  }
}

export function namesOf(list: readonly { name: string }[]): string[] {
  return list.map(({ name }) => name);
}
