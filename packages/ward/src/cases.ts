// Known cases, and the days for which each stays at home.
import { type Course, parseScenario, ScenarioError } from '@rotaguard/scenario';
import { cache, onceFor } from '@rotaguard/scenario/internal';
import { addDays, type Dates, earliest, latest } from './dates.js';
import { type Fact, isReport, standingFacts } from './facts.js';
import type { Ward } from './record.js';
import { settingsOf } from './settings.js';

export interface Case {
  readonly person: string;
  /** Earliest first. A report belongs to a case if it comes before that one's days at home are over. */
  readonly reports: readonly Fact[];
  readonly home: Dates;
}

/** For a ward whose disease has no course. */
export const USUAL_DAYS_AT_HOME = 5;

const courses = cache<Course | undefined>();

/** How an infection runs by the settings of a date, if they say and are valid. */
export function courseOn(ward: Ward, date: string): Course | undefined {
  const { disease, testing } = settingsOf(ward, date);
  const given = { disease: { ...disease, risk: { work: 0, rest: 0 } }, testing };
  return courses(JSON.stringify(given), () => {
    try {
      const anyWard = {
        version: 1,
        horizon: { days: 1 },
        rooms: [{ name: 'Ward', teamSize: 0 }],
        staff: [{ name: 'Nurse' }],
      };
      return parseScenario({ ...anyWard, ...given }).disease.course;
    } catch (error) {
      if (error instanceof ScenarioError) return undefined;
      throw error;
    }
  });
}

/** Earliest first. */
export const casesOf = onceFor((ward: Ward): readonly Case[] => {
  const cases: Case[] = [];
  for (const report of standingFacts(ward).filter(isReport)) {
    const course = courseOn(ward, report.from);
    const first = addDays(
      report.from,
      1 + (report.kind === 'positive' ? (course?.testing.resultDays ?? 0) : 0),
    );
    const from = report.offThatDay ? report.from : first;
    const place = cases.findLastIndex(
      ({ person, home }) => person === report.person && report.from <= home.until,
    );
    const {
      reports = [],
      home = { from, until: addDays(first, (course?.isolationDays ?? USUAL_DAYS_AT_HOME) - 1) },
    } = place < 0 ? {} : cases[place];
    cases[place < 0 ? cases.length : place] = {
      person: report.person,
      reports: [...reports, report],
      home: { from: earliest(home.from, from), until: latest(home.until, report.until) },
    };
  }
  return cases;
});
