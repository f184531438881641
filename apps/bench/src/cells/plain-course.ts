import { forEachMeeting } from '@rotaguard/risk';
import { type Course, range, type Roster, type Scenario } from '@rotaguard/scenario';

/** One outbreak. The lists have an entry for each line. */
export interface PlainRun {
  readonly infectedOn: Float64Array;
  /** A line, or -1. */
  readonly source: Int32Array;
  /** The first day of symptoms, and of a positive test. */
  readonly illOn: Float64Array;
  readonly positiveOn: Float64Array;
  infections: number;
  infectionsFromColleagues: number;
  shiftsMissed: number;
  shiftsUncovered: number;
  infectiousDaysAtWork: number;
  testsUsed: number;
}

/** For each day and line, the lines that it meets. */
export function contactsByDay(scenario: Scenario, roster: Roster): number[][][] {
  const contacts = range(scenario.calendar.days).map(() => roster.map((): number[] => []));
  forEachMeeting(scenario, roster, (a, b, day) => {
    contacts[day][a].push(b);
    contacts[day][b].push(a);
  });
  return contacts;
}

/** A disease with a course as its definition reads: every person on every day. It shares no code with the fast simulation. */
export function plainCourse(
  scenario: Scenario,
  course: Course,
  roster: Roster,
): (happens: (chance: number) => boolean) => PlainRun {
  const { calendar, disease, shifts, staff } = scenario;
  const { contactRisk, infectiousness, incubation, symptomatic, isolationDays, testing, reserves } = course;
  const contacts = contactsByDay(scenario, roster);
  const isTested = roster.map(({ person, testDays = [] }) =>
    range(calendar.days).map((day) =>
      [...scenario.testDays, ...(staff[person].testDays ?? []), ...testDays].includes(day),
    ),
  );
  const lines = roster.length;
  const isAway = new Uint8Array(calendar.days * lines);
  const [infectedOn, illOn, positiveOn, strength] = range(4).map(() => new Float64Array(lines));
  const source = new Int32Array(lines);

  function isolate(line: number, first: number): void {
    for (let day = Math.max(0, first); day < Math.min(calendar.days, first + isolationDays); day++)
      isAway[day * lines + line] = 1;
  }
  function infect(line: number, day: number, from: number, happens: (chance: number) => boolean): void {
    [infectedOn[line], source[line]] = [day, from];
    if (!happens(symptomatic)) return;
    let days = 1;
    for (let left = 1; days < incubation.length && !happens(incubation[days - 1] / left); days++)
      left -= incubation[days - 1];
    illOn[line] = day + days;
    isolate(line, day + days + 1);
  }

  return (happens) => {
    const run = {
      infectedOn,
      source,
      illOn,
      positiveOn,
      infections: 0,
      infectionsFromColleagues: 0,
      shiftsMissed: 0,
      shiftsUncovered: 0,
      infectiousDaysAtWork: 0,
      testsUsed: 0,
    };
    for (const days of [infectedOn, illOn, positiveOn]) days.fill(Infinity);
    isAway.fill(0);
    for (let day = -infectiousness.length; day < 0; day++)
      for (let line = 0; line < lines; line++)
        if (infectedOn[line] === Infinity && happens(disease.restRisk[0])) infect(line, day, -1, happens);

    for (let day = 0; day < calendar.days; day++) {
      let missed = 0;
      for (let line = 0; line < lines; line++) {
        const [isRostered, since] = [roster[line].pattern[day] > 0, day - infectedOn[line]];
        const works = isRostered && isAway[day * lines + line] === 0;
        strength[line] =
          works && since >= 1 && since <= infectiousness.length ? infectiousness[since - 1] : 0;
        if (isRostered && !works) missed++;
        if (strength[line] > 0) run.infectiousDaysAtWork++;
      }
      run.shiftsMissed += missed;
      run.shiftsUncovered += Math.max(0, missed - reserves);
      for (let line = 0; line < lines; line++) {
        const isHome = isAway[day * lines + line] === 1;
        const duty = isHome ? 0 : roster[line].pattern[day];
        if (infectedOn[line] === Infinity) {
          if (happens(duty > 0 ? shifts[duty - 1].risk[day] : disease.restRisk[day]))
            infect(line, day, -1, happens);
          else if (duty > 0) {
            for (const other of contacts[day][line]) {
              if (strength[other] === 0 || !happens(contactRisk * strength[other])) continue;
              infect(line, day, other, happens);
              run.infectionsFromColleagues++;
              break;
            }
          }
          if (infectedOn[line] === day) run.infections++;
        }
        if (isHome || !isTested[line][day]) continue;
        const since = day - infectedOn[line];
        run.testsUsed++;
        const isDetectable = since >= 1 && since <= testing.sensitivity.length;
        if (!happens(isDetectable ? testing.sensitivity[since - 1] : testing.falsePositive)) continue;
        positiveOn[line] = Math.min(day, positiveOn[line]);
        isolate(line, day + testing.resultDays + 1);
      }
    }
    return run;
  };
}
