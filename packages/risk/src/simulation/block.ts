import { drawBelow, scatter } from '../bits.js';
import type { Compiled } from './compile.js';

/** Binary digits for a count of days. */
export const DIGITS = 12;
/** More than the longest incubation. */
const RING = 32;

/** Runs 32 outbreaks through one roster (section 4.3). */
export class Block {
  /** Each line's count in each run, as binary digits at `line * DIGITS + digit`, with one bit for each run. */
  readonly replacements: Int32Array;
  readonly infectiousDays: Int32Array;
  private readonly roster: Compiled;
  /** For each line, the runs in which it is infectious today. */
  private readonly sick: Int32Array;
  private readonly infected: Int32Array;
  /** At `(day % RING) * lines + line`, the runs in which the line is replaced after that day. */
  private readonly leaving: Int32Array;
  private readonly atLeast: Int32Array;

  constructor(roster: Compiled) {
    this.roster = roster;
    this.replacements = new Int32Array(roster.lines * DIGITS);
    this.infectiousDays = new Int32Array(roster.lines * DIGITS);
    this.sick = new Int32Array(roster.lines);
    this.infected = new Int32Array(roster.lines);
    this.leaving = new Int32Array(RING * roster.lines);
    this.atLeast = new Int32Array(roster.levels + 1);
  }

  /** @param runs Which of the 32 runs take place. */
  run(key: number, days: number, runs: number): void {
    const { isTest } = this.roster;
    for (const words of [this.replacements, this.infectiousDays, this.sick, this.leaving]) words.fill(0);
    for (let day = 0; day < days; day++) {
      const dayKey = scatter(key + Math.imul(day, 0x632be5ab));
      this.infect(dayKey, day % isTest.length, runs);
      if (isTest[day % isTest.length]) {
        this.sick.fill(0);
        this.leaving.fill(0);
      } else {
        this.advance(dayKey, day);
      }
    }
  }

  private infect(dayKey: number, day: number, runs: number): void {
    const { sick, infected, replacements, infectiousDays } = this;
    const { lines, person, works, firstContact, contacts, levels, chances, chanceAt } = this.roster;
    for (let line = 0, cell = day * lines; line < lines; line++, cell++) {
      const key = dayKey ^ Math.imul(person[line], 0x2c1b3c6d);
      const healthy = runs & ~sick[line];
      const at = chanceAt[cell];
      let one = 0;
      let two = 0;
      for (let contact = firstContact[cell], end = firstContact[cell + 1]; contact < end; contact++) {
        const other = sick[contacts[contact]];
        two |= one & other;
        one |= other;
      }
      infected[line] =
        levels === 3
          ? drawBelow(
              key,
              healthy & ~one,
              chances[at],
              healthy & one & ~two,
              chances[at + 1],
              healthy & two,
              chances[at + 2],
            )
          : this.drawByLevel(key, cell, healthy);
      addTo(replacements, line * DIGITS, infected[line]);
      if (works[cell]) addTo(infectiousDays, line * DIGITS, sick[line]);
    }
  }

  /** The same draw, for a `teammateRisk` of more than two entries. */
  private drawByLevel(key: number, cell: number, healthy: number): number {
    const { atLeast, sick } = this;
    const { firstContact, contacts, levels, chances, chanceAt } = this.roster;
    atLeast.fill(0)[0] = healthy;
    for (let contact = firstContact[cell]; contact < firstContact[cell + 1]; contact++) {
      for (let level = levels - 1; level > 0; level--)
        atLeast[level] |= atLeast[level - 1] & sick[contacts[contact]];
    }
    const exactly = (level: number): number => atLeast[level] & ~atLeast[level + 1];
    let infected = 0;
    for (let level = 0, at = chanceAt[cell]; level < levels; level += 3, at += 3) {
      infected |= drawBelow(
        key,
        exactly(level),
        chances[at],
        exactly(level + 1),
        chances[at + 1],
        exactly(level + 2),
        chances[at + 2],
      );
    }
    return infected;
  }

  /** Today's infections become infectious, and those whose incubation ends are replaced. */
  private advance(dayKey: number, day: number): void {
    const { sick, infected, leaving } = this;
    const { lines, person, incubationDays, incubationUpTo } = this.roster;
    for (let line = 0, today = (day % RING) * lines; line < lines; line++, today++) {
      sick[line] = (sick[line] & ~leaving[today]) | infected[line];
      leaving[today] = 0;
      if (!incubationUpTo) leaving[((day + incubationDays) % RING) * lines + line] = infected[line];
      for (let rest = infected[line]; incubationUpTo && rest !== 0; rest &= rest - 1) {
        const run = rest & -rest;
        const draw = (scatter(scatter(~dayKey + 32 * person[line] + Math.clz32(run))) >>> 0) / 2 ** 32;
        let length = 1;
        while (length < incubationUpTo.length && draw >= incubationUpTo[length - 1]) length++;
        leaving[((day + length) % RING) * lines + line] |= run;
      }
    }
  }
}

/** Adds one to the counts of some runs. The first digits are done without a branch, since the carry is hard to predict. */
function addTo(digits: Int32Array, at: number, runs: number): void {
  const second = digits[at] & runs;
  const third = digits[at + 1] & second;
  let carry = digits[at + 2] & third;
  digits[at] ^= runs;
  digits[at + 1] ^= second;
  digits[at + 2] ^= third;
  for (let digit = at + 3; carry !== 0; digit++) {
    const next = digits[digit] & carry;
    digits[digit] ^= carry;
    carry = next;
  }
}
