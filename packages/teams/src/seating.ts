import { occupants, periodsByDuty, range, type Roster, type Scenario } from '@rotaguard/scenario';

/** Who is in which room, as flat arrays that score a move without counting everything again. */
export class Seating {
  readonly days: number;
  /** At `line * days + day`. */
  readonly rooms: Int16Array;
  /** The periods worked, as bits, at `line * days + day`. */
  readonly periods: Int32Array;
  /** The lines in a room, by day and room. */
  readonly teams: readonly (readonly number[][])[];
  private readonly memory: number;

  constructor(scenario: Scenario, roster: Roster) {
    const periods = periodsByDuty(scenario);
    this.days = scenario.calendar.days;
    this.memory = scenario.disease.incubationDays;
    this.rooms = new Int16Array(roster.length * this.days);
    this.periods = new Int32Array(roster.length * this.days);
    roster.forEach(({ pattern, rooms }, line) => {
      this.rooms.set(rooms, line * this.days);
      pattern.forEach((duty, day) => (this.periods[line * this.days + day] = periods[duty]));
    });
    this.teams = range(this.days).map((day) => occupants(scenario, roster, day));
  }

  /** By how much the new interactions would change if a line moved to another room for a day. */
  changeIfMoved(line: number, day: number, room: number): number {
    const teams = this.teams[day];
    return (
      this.costOfJoining(line, day, teams[room]) -
      this.costOfJoining(line, day, teams[this.rooms[line * this.days + day]])
    );
  }

  move(line: number, day: number, room: number): void {
    const team = this.teams[day][this.rooms[line * this.days + day]];
    team[team.indexOf(line)] = team[team.length - 1];
    team.pop();
    this.teams[day][room].push(line);
    this.rooms[line * this.days + day] = room;
  }

  /** What meeting a team on one day adds. A meeting is new unless one came before, and can save the next from being so. */
  private costOfJoining(line: number, day: number, team: readonly number[]): number {
    const { days, memory, rooms, periods } = this;
    const own = line * days;
    const [earliest, latest] = [Math.max(0, day - memory), Math.min(days - 1, day + memory)];
    let cost = 0;
    for (let place = 0; place < team.length; place++) {
      const other = team[place] * days;
      if (other === own || (periods[own + day] & periods[other + day]) === 0) continue;
      let before = day - 1;
      while (
        before >= earliest &&
        !(rooms[own + before] === rooms[other + before] && periods[own + before] & periods[other + before])
      )
        before--;
      let after = day + 1;
      while (
        after <= latest &&
        !(rooms[own + after] === rooms[other + after] && periods[own + after] & periods[other + after])
      )
        after++;
      if (before < earliest) cost++;
      if (after <= latest && (before < earliest || after - before > memory)) cost--;
    }
    return cost;
  }
}
