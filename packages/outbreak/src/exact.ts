import { chainSteps, exactOutbreak, type Span, spansOf } from '@rotaguard/risk';
import { amend, NO_ROOM } from '@rotaguard/scenario';
import type { Board } from './board.js';
import type { Scorer } from './scorer.js';

const MOST_REMEMBERED = 500_000;

/** People who meet nobody else within one of the spans between tests, in ascending order. */
interface Crew {
  readonly people: readonly number[];
  readonly span: Span;
}

export function crewsOn(board: Board): Crew[] {
  const { lines } = board;
  return spansOf(board.exposure()).flatMap((span) => {
    const leaders = lines.map(({ person }) => person);
    const leaderOf = (person: number): number =>
      leaders[person] === person ? person : (leaders[person] = leaderOf(leaders[person]));
    board.forEachMeeting((a, b) => (leaders[leaderOf(a)] = leaderOf(b)), span);
    const crews = lines.map((): number[] => []);
    for (const { person } of lines) if (!board.isLeftOff(person)) crews[leaderOf(person)].push(person);
    return crews.filter(({ length }) => length > 0).map((people) => ({ people, span }));
  });
}

/** Scores crew by crew with the exact chain, and refuses any roster that has a crew above a size. */
export class ExactScorer implements Scorer {
  work = 0;
  /** As last kept. */
  value: number;
  private readonly board: Board;
  private readonly largestCrew: number;
  private readonly known: Map<string, number>;
  private latest = 0;

  /** @param known The scores of crews that have been met, which several searches can share. */
  constructor(board: Board, largestCrew: number, known: Map<string, number>) {
    this.board = board;
    this.largestCrew = largestCrew;
    this.known = known;
    this.value = this.score();
  }

  added(): number {
    return (this.latest = this.score()) - this.value;
  }

  keep(): void {
    this.value = this.latest;
  }

  undo(): void {
    this.latest = this.value;
  }

  private score(): number {
    const { board } = this;
    const cells = board.lines.length * board.teams.length;
    const crews = crewsOn(board);
    this.work += 1000 + 30 * cells;
    if (crews.some(({ people }) => people.length > this.largestCrew)) return Infinity;
    this.work += 50 * cells;
    return crews.reduce((total, crew) => total + this.scoreOf(crew), 0);
  }

  private scoreOf({ people: crew, span }: Crew): number {
    const { scenario, lines, tests } = this.board;
    // All that matters is each day's duties, and who shares a room with whom.
    const codes = [span.from, span.to];
    for (const person of crew) {
      const { pattern, rooms } = lines[person];
      for (let day = span.from; day < span.to; day++) {
        let first = 0;
        while (rooms[day] !== NO_ROOM && lines[crew[first]].rooms[day] !== rooms[day]) first++;
        codes.push(pattern[day] + (scenario.shifts.length + 1) * first);
      }
    }
    const key = String.fromCharCode(...codes);
    let score = this.known.get(key);
    if (score === undefined) {
      if (this.known.size >= MOST_REMEMBERED) this.known.clear();
      score =
        exactOutbreak(
          amend(scenario, { chosenTestDays: tests }),
          crew.map((person) => lines[person]),
          span,
        ) ?? Infinity;
      this.known.set(key, score);
      this.work +=
        2000 * crew.length * scenario.calendar.days +
        (chainSteps(scenario, crew.length) * (span.to - span.from)) / scenario.calendar.days;
    }
    return score;
  }
}
