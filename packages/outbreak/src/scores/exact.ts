import { chainSteps, exactOutbreak, type Span, spansOf } from '@rotaguard/risk';
import { NO_ROOM, range } from '@rotaguard/scenario';
import { listOf, onceFor } from '@rotaguard/scenario/internal';
import { type Effort, type RosterState, type Score } from '@rotaguard/search/internal';
import { TUNING } from '../tuning.js';

/** People who meet nobody else within one of the spans between tests. */
interface Crew {
  readonly people: number[];
  readonly span: Span;
}

export function crewsOn(state: RosterState, spans = spansOf(state.exposure())): Crew[] {
  const crews: Crew[] = [];
  for (const span of spans) {
    const leaders = range(state.lines.length);
    state.forEachMeeting((a, b) => (leaders[leaderOf(leaders, a)] = leaderOf(leaders, b)), span);
    const places = listOf(leaders.length, () => -1);
    for (let person = 0; person < leaders.length; person++) {
      if (state.isLeftOff(person)) continue;
      const leader = leaderOf(leaders, person);
      if (places[leader] < 0) places[leader] = crews.push({ people: [], span }) - 1;
      crews[places[leader]].people.push(person);
    }
  }
  return crews;
}

/** The root of a person's tree in a union-find forest. */
function leaderOf(leaders: number[], person: number): number {
  while (leaders[person] !== person) person = leaders[person] = leaders[leaders[person]];
  return person;
}

/** The scores of the crews that this thread has met. They save time, and change no result. */
const knownCrews = onceFor(() => new Map<string, number>());

/** Scores crew by crew with the exact chain, and refuses any roster that has a crew above a size. */
export class ExactScore implements Score {
  private readonly state: RosterState;
  private readonly largestCrew: number;
  private readonly effort: Effort;
  /** The crews that this search has been charged for. */
  private readonly met = new Set<string>();
  private spans: Span[];
  private kept: number;
  private latest = 0;

  constructor(state: RosterState, largestCrew: number, effort: Effort) {
    this.state = state;
    this.largestCrew = largestCrew;
    this.effort = effort;
    this.spans = spansOf(state.exposure());
    this.kept = this.score((crew) => this.recall(crew));
  }

  added(): number {
    return (this.latest = this.score((crew) => this.recall(crew))) - this.kept;
  }

  keep(): void {
    this.kept = this.latest;
    if (this.state.haveTestsMoved()) this.spans = spansOf(this.state.exposure());
  }

  undo(): void {
    // Only `keep` changes what is kept.
  }

  rescore(): number {
    return this.score((crew) => this.compute(crew));
  }

  private score(scoreOf: (crew: Crew) => number): number {
    const { state, effort } = this;
    const cells = state.now.duties.length;
    const crews = crewsOn(state, state.haveTestsMoved() ? undefined : this.spans);
    effort.spent += TUNING.nanoseconds.cellOfCrews * cells;
    if (crews.some(({ people }) => people.length > this.largestCrew)) return Infinity;
    effort.spent += TUNING.nanoseconds.cellOfKeys * cells;
    return crews.reduce((total, crew) => total + scoreOf(crew), 0);
  }

  private recall(crew: Crew): number {
    const { scenario } = this.state;
    const { people, span } = crew;
    const key = this.keyOf(crew);
    if (this.met.size < this.met.add(key).size) {
      const { chainStep, dayOfAChain } = TUNING.nanoseconds;
      const stepsADay = chainSteps(scenario, people.length) / scenario.calendar.days;
      this.effort.spent += (span.to - span.from) * (dayOfAChain * people.length + chainStep * stepsADay);
    }
    const known = knownCrews(scenario);
    for (const each of [known, this.met]) if (each.size >= TUNING.mostCrewsRemembered) each.clear();
    const score = known.get(key) ?? this.compute(crew);
    known.set(key, score);
    return score;
  }

  private compute({ people, span }: Crew): number {
    const { lines } = this.state;
    const roster = listOf(people.length, (member) => lines[people[member]]);
    return exactOutbreak(this.state.withTests().scenario, roster, span) ?? Infinity;
  }

  /** All that matters is each day's duties, and who shares a room with whom. It sorts the crew by pattern. */
  private keyOf({ people, span }: Crew): string {
    const {
      scenario,
      days,
      now: { duties, rooms },
    } = this.state;
    people.sort((a, b) => {
      let day = span.from;
      while (day < span.to - 1 && duties[a * days + day] === duties[b * days + day]) day++;
      return duties[a * days + day] - duties[b * days + day];
    });
    const codes = [span.from, span.to];
    for (const person of people) {
      for (let day = span.from; day < span.to; day++) {
        const room = rooms[person * days + day];
        let first = 0;
        while (room !== NO_ROOM && rooms[people[first] * days + day] !== room) first++;
        codes.push(duties[person * days + day] + (scenario.shifts.length + 1) * first);
      }
    }
    return String.fromCharCode.apply(null, codes);
  }
}
