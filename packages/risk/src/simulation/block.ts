import { scatter } from '../bits.js';
import { BYTES_A_WORD, type Kernel, kernelLoader } from '../kernel.js';
import type { Compiled } from './compile.js';
import { KERNEL_BASE64 } from './kernel-bytes.js';

/** A vector has this many words, and a word has one bit for each of 32 runs. */
export const WORDS = 4;
export const RUNS_A_BLOCK = 32 * WORDS;

/** See kernel.wat. */
type Functions = Record<'infect' | 'count' | 'advance', (...numbers: number[]) => void>;
const loadKernel = kernelLoader<Functions>(KERNEL_BASE64);

/** Where each array starts in the kernel's memory, in words. Those in `COPIED` are the roster's own. */
type Places = Record<
  /** A vector for each line: the runs in which it is infectious today, and those in which it is infected today. */
  | 'sick'
  | 'infected'
  /** For each of the next days in a ring, a vector for each line: the runs in which it is replaced after that day. */
  | 'leaving'
  /** For each line, a vector for each binary digit of its count. */
  | 'replacements'
  | 'infectiousDays'
  /** A flag for each line, all set. */
  | 'everyone'
  | (typeof COPIED)[number],
  number
>;
const COPIED = ['person', 'firstContact', 'contacts', 'chanceAt', 'chances', 'works'] as const;

/** Runs a block of outbreaks through one roster (section 4.3). It holds until the next blocks are made. */
export class Block {
  /** After `run`: each line's count in each run, as binary digits at `(line * digits + digit) * WORDS + word`. */
  readonly replacements: Int32Array;
  readonly infectiousDays: Int32Array;
  readonly digits: number;
  private readonly roster: Compiled;
  private readonly days: number;
  private readonly kernel: Kernel<Functions>;
  private readonly at: Places;
  /** The same in bytes, as the kernel takes them. */
  private readonly bytes: Places;

  /** A block for each roster, side by side in the kernel's memory. */
  static allFor(rosters: readonly Compiled[], days: number): Block[] {
    let end = WORDS * (3 + Math.max(...rosters.map(({ levels }) => levels)));
    function take(words: number): number {
      const start = end;
      end += WORDS * Math.ceil(words / WORDS);
      return start;
    }
    const places = rosters.map((roster) => {
      const vectors = WORDS * roster.lines;
      return {
        sick: take(vectors),
        leaving: take(vectors * ringOf(roster)),
        replacements: take(vectors * digitsFor(days)),
        infectiousDays: take(vectors * digitsFor(days)),
        infected: take(vectors),
        everyone: take(roster.lines),
        ...Object.fromEntries(COPIED.map((name) => [name, take(roster[name].byteLength / BYTES_A_WORD)])),
      } as Places;
    });
    const kernel = loadKernel(end);
    return rosters.map((roster, index) => new Block(roster, days, kernel, places[index]));
  }

  private constructor(roster: Compiled, days: number, kernel: Kernel<Functions>, at: Places) {
    const { memory } = kernel;
    this.roster = roster;
    this.days = days;
    this.kernel = kernel;
    this.at = at;
    this.bytes = Object.fromEntries(
      Object.entries(at).map(([name, words]) => [name, BYTES_A_WORD * words]),
    ) as Places;
    this.digits = digitsFor(days);
    this.replacements = memory.subarray(at.replacements, at.infectiousDays);
    this.infectiousDays = memory.subarray(at.infectiousDays, at.infected);
    memory.fill(-1, at.everyone, at.everyone + roster.lines);
    for (const name of COPIED) {
      const { buffer, byteOffset, byteLength } = roster[name];
      new Uint8Array(memory.buffer).set(new Uint8Array(buffer, byteOffset, byteLength), this.bytes[name]);
    }
  }

  /**
   * @param keys For each word, the key to its random numbers.
   * @param runs For each word, which of its 32 runs take place.
   * @param countsDays Without it, the infectious days are left at 0.
   */
  run(keys: Int32Array, runs: Int32Array, countsDays = true): void {
    const { at, digits } = this;
    const { memory, functions } = this.kernel;
    const { lines, levels, isTest } = this.roster;
    const { bytes } = this;
    const { sick, infected } = bytes;
    memory.fill(0, at.sick, at.infected).set(runs, WORDS);
    for (let day = 0; day < this.days && lines > 0; day++) {
      const cell = (day % isTest.length) * lines;
      for (let word = 0; word < WORDS; word++)
        memory[word] = scatter(keys[word] + Math.imul(day, 0x632be5ab));
      functions.infect(
        lines,
        levels,
        sick,
        infected,
        bytes.person,
        bytes.firstContact + BYTES_A_WORD * cell,
        bytes.contacts,
        bytes.chanceAt + BYTES_A_WORD * cell,
        bytes.chances,
      );
      functions.count(lines, bytes.everyone, infected, bytes.replacements, digits);
      if (countsDays) functions.count(lines, bytes.works + cell, sick, bytes.infectiousDays, digits);
      if (isTest[day % isTest.length]) {
        memory.fill(0, at.sick, at.replacements);
      } else {
        functions.advance(lines, sick, BYTES_A_WORD * this.leavingAfter(day), infected);
        this.incubate(day);
      }
    }
  }

  /** Notes after which day each of today's infections is replaced. */
  private incubate(day: number): void {
    const { memory } = this.kernel;
    const { infected } = this.at;
    const { lines, person, incubationDays, incubationUpTo } = this.roster;
    if (!incubationUpTo) {
      memory.copyWithin(this.leavingAfter(day + incubationDays), infected, infected + WORDS * lines);
      return;
    }
    for (let word = 0; word < WORDS * lines; word++) {
      const key = ~memory[word % WORDS] + 32 * person[Math.floor(word / WORDS)];
      for (let rest = memory[infected + word]; rest !== 0; rest &= rest - 1) {
        const run = rest & -rest;
        const draw = (scatter(scatter(key + Math.clz32(run))) >>> 0) / 2 ** 32;
        let length = 1;
        while (length < incubationUpTo.length && draw >= incubationUpTo[length - 1]) length++;
        memory[this.leavingAfter(day + length) + word] |= run;
      }
    }
  }

  private leavingAfter(day: number): number {
    return this.at.leaving + WORDS * this.roster.lines * (day % ringOf(this.roster));
  }
}

/** The days of the longest incubation. */
function ringOf({ incubationDays, incubationUpTo }: Compiled): number {
  return Math.max(1, incubationUpTo?.length ?? incubationDays);
}

/** Enough binary digits to count the days. */
function digitsFor(days: number): number {
  return 32 - Math.clz32(days);
}
