import { countBits, digitsOf, drawBelow } from '@rotaguard/risk';
import { NO_ROOM, type Random } from '@rotaguard/scenario';
import type { Effort, RosterState } from '@rotaguard/search/internal';
import { TUNING } from '../tuning.js';

/** The search tells one, two and more infectious teammates apart. The final score tells all. */
const LEVELS = 3;

/**
 * A fixed sample of outbreaks on a roster, 32 to a word. After some edits it runs again only the person-days that
 * they can have touched, into a second copy of each, so that undoing them is a flip back.
 */
export class Panel {
  readonly runs: number;
  /** After `update`: the infections that were added less those removed, and the two together. */
  added = 0;
  changed = 0;

  private readonly state: RosterState;
  private readonly effort: Effort;
  private readonly words: number;
  private readonly kinds: number;
  /** For each person-day: the runs in which each duty would infect, then those in which each level of contact would. */
  private readonly draws: Int32Array;
  /** For each copy of each person-day: the runs infected on it, and the runs infectious on the next day. */
  private readonly infected: Int32Array;
  private readonly sickAfter: Int32Array;
  /** For each person-day, where its current copy starts. The last entry is always healthy. */
  private readonly at: Int32Array;
  private readonly flipped: number[] = [];
  private readonly isDirty: Uint8Array;
  private readonly isDue: Uint8Array;
  private readonly contacts: number[] = [];

  constructor(state: RosterState, words: number, effort: Effort, draws?: Int32Array) {
    const cells = state.lines.length * state.teams.length;
    this.state = state;
    this.effort = effort;
    this.words = words;
    this.runs = 32 * words;
    this.kinds = state.periods.length + LEVELS;
    this.draws = draws ?? new Int32Array(cells * this.kinds * words);
    this.infected = new Int32Array((2 * cells + 1) * words);
    this.sickAfter = new Int32Array((2 * cells + 1) * words);
    this.at = Int32Array.from({ length: cells + 1 }, (_, cell) => 2 * cell * words);
    this.isDirty = new Uint8Array(state.lines.length);
    this.isDue = new Uint8Array(state.lines.length);
  }

  redraw(random: Random): void {
    const { draws, words, kinds, state } = this;
    const { duties, risk } = state.exposure();
    const teammateRisk = state.scenario.disease.teammateRisk ?? [0];
    const chances = new Int32Array(kinds);
    for (let level = 0; level < LEVELS; level++)
      chances[duties + level] = digitsOf(teammateRisk[Math.min(level, teammateRisk.length - 1)]);
    for (let cell = 0; cell < this.at.length - 1; cell++) {
      const day = Math.floor(cell / state.lines.length);
      for (let duty = 0; duty < duties; duty++) chances[duty] = digitsOf(risk[day * duties + duty]);
      for (let word = 0; word < words; word++) {
        const outside = random.bits();
        const inside = random.bits();
        for (let kind = 0; kind < kinds; kind++)
          draws[(cell * kinds + kind) * words + word] = drawBelow(
            kind < duties ? outside : inside,
            -1,
            chances[kind],
            0,
            0,
            0,
            0,
          );
      }
    }
    this.effort.spent += TUNING.nanoseconds.sampledWord * 2 * draws.length;
    this.update(true);
    this.keep();
  }

  /** The infections in all runs, from nothing but the draws. */
  countAnew(): number {
    const twin = new Panel(this.state, this.words, this.effort, this.draws);
    twin.update(true);
    return twin.added;
  }

  update(everyone: boolean): void {
    const { state, isDirty, isDue } = this;
    const { lines, teams, edited, days, now, kept } = state;
    const { lastDay } = state.exposure();
    const editedDays = everyone ? [0, days] : edited.map((cell) => cell % days);
    const lastEdit = Math.max(...editedDays);
    this.added = this.changed = 0;
    state.updateTeams();
    isDirty.fill(0);
    for (let day = Math.min(...editedDays); day < days; day++) {
      const alert = (room: number): void => {
        if (room !== NO_ROOM) for (const person of teams[day][room]) isDue[person] = 1;
      };
      if (everyone) isDue.fill(1);
      else isDue.set(isDirty);
      for (let person = 0; person < lines.length; person++)
        if (isDirty[person]) alert(lines[person].rooms[day]);
      for (const cell of edited) {
        if (cell % days !== day) continue;
        isDue[(cell - day) / days] = 1;
        alert(kept.rooms[cell]);
        alert(now.rooms[cell]);
      }
      for (let person = 0; person < lines.length; person++)
        if (isDue[person] && this.runCell(person, day, lastDay)) isDirty[person] = 1;
      this.effort.spent += (TUNING.nanoseconds.sampledWord * lines.length) / 2;
      // A test makes everyone healthy, so what came before it no longer matters.
      if (lastDay[day] === day) isDirty.fill(0);
      if (lastDay[day] === day && day >= lastEdit) break;
    }
  }

  keep(): void {
    this.flipped.length = 0;
  }

  undo(): void {
    for (const cell of this.flipped) this.flip(cell);
    this.flipped.length = 0;
  }

  private flip(cell: number): number {
    return (this.at[cell] = (4 * cell + 1) * this.words - this.at[cell]);
  }

  /** Runs one person-day into its other copy, and says whether its infections changed. */
  private runCell(person: number, day: number, lastDay: Int32Array): boolean {
    const { state, words, draws, infected, sickAfter, at, contacts } = this;
    const { lines, periods } = state;
    const { pattern, rooms } = lines[person];
    const cell = day * lines.length + person;
    const healthy = at[at.length - 1];
    let count = 0;
    if (day > 0 && rooms[day] !== NO_ROOM) {
      for (const other of state.teams[day][rooms[day]]) {
        if (other !== person && periods[pattern[day]] & periods[lines[other].pattern[day]])
          contacts[count++] = at[(day - 1) * lines.length + other];
      }
    }
    const infectedThen = day - state.scenario.disease.incubationDays;
    const leaving =
      infectedThen >= 0 && lastDay[infectedThen] === day ? at[infectedThen * lines.length + person] : healthy;
    const before = day > 0 ? at[cell - lines.length] : healthy;
    const outside = (cell * this.kinds + pattern[day]) * words;
    const inside = (cell * this.kinds + periods.length) * words;
    const present = state.isLeftOff(person) ? 0 : -1;
    const untested = lastDay[day] === day ? 0 : -1;
    const old = at[cell];
    const fresh = this.flip(cell);
    this.flipped.push(cell);

    let gained = 0;
    let lost = 0;
    for (let word = 0; word < words; word++) {
      let one = 0;
      let two = 0;
      let more = 0;
      for (let contact = 0; contact < count; contact++) {
        const other = sickAfter[contacts[contact] + word];
        more |= two & other;
        two |= one & other;
        one |= other;
      }
      const sick = sickAfter[before + word];
      const fromTeam =
        (one & ~two & draws[inside + word]) |
        (two & ~more & draws[inside + words + word]) |
        (more & draws[inside + 2 * words + word]);
      const now = present & ~sick & (draws[outside + word] | fromTeam);
      infected[fresh + word] = now;
      sickAfter[fresh + word] = untested & ((sick & ~infected[leaving + word]) | now);
      gained += countBits(now & ~infected[old + word]);
      lost += countBits(infected[old + word] & ~now);
    }
    this.effort.spent += TUNING.nanoseconds.sampledWord * (words + 5);
    this.added += gained - lost;
    this.changed += gained + lost;
    return gained + lost > 0;
  }
}
