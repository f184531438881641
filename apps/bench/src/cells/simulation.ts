import { type Chunk, type Estimate, exposureOf, simulate, type Tally } from '@rotaguard/risk';
import { type Course, parseScenario, Random, range, type Roster, type Scenario } from '@rotaguard/scenario';
import { Tinypool } from 'tinypool';
import type { Job } from './job.js';
import { contactsByDay, plainCourse } from './plain-course.js';

type SimulationJob = Pick<Job, 'input'> & { roster: Roster; runs: number; threads: number };
type Timed = Estimate & { seconds: number };

/** With no threads, the plain loop. Starting the threads and compiling are left out of the time. */
export async function simulation({ input, roster, runs, threads }: SimulationJob): Promise<Timed> {
  const scenario = parseScenario(input);
  const workers = new Tinypool({
    filename: import.meta.resolve('@rotaguard/risk'),
    name: 'runChunk',
    minThreads: threads,
    maxThreads: threads || 1,
  });
  const { course } = scenario.disease;
  const pool = { width: threads, run: (chunk: Chunk) => workers.run(chunk) as Promise<Tally[]> };
  async function run(count: number): Promise<Estimate> {
    if (threads > 0)
      return (await simulate(scenario, [{ roster }], { runs: count, pool })).rosters[0].replacements;
    return course ? plainCourseLoop(scenario, course, roster, count) : plainLoop(scenario, roster, count);
  }
  await run(course ? runs / 10 : threads === 0 ? 50_000 : 1_500_000);
  const started = performance.now();
  const estimate = await run(runs);
  const seconds = (performance.now() - started) / 1000;
  await workers.destroy();
  return { ...estimate, seconds };
}

/** One run at a time, on typed arrays and lists of contacts. It counts replacements and nothing else. */
function plainLoop(scenario: Scenario, roster: Roster, runs: number): Estimate {
  const { risk, duties, lastDay } = exposureOf(scenario);
  const fromTeam = [0, ...(scenario.disease.teammateRisk ?? [])];
  const contacts = contactsByDay(scenario, roster);
  const random = new Random(1);
  const [infectedOn, sickUntil] = [new Int32Array(roster.length), new Int32Array(roster.length)];
  let [total, squares] = [0, 0];
  for (let run = 0; run < runs; run++) {
    let count = 0;
    sickUntil.fill(-1);
    for (let day = 0; day < lastDay.length; day++) {
      for (let line = 0; line < roster.length; line++) {
        if (sickUntil[line] >= day) continue;
        let infectious = 0;
        for (const other of contacts[day][line])
          if (sickUntil[other] >= day && infectedOn[other] < day) infectious++;
        const spared =
          (1 - risk[day * duties + roster[line].pattern[day]]) *
          (1 - fromTeam[Math.min(infectious, fromTeam.length - 1)]);
        if (random.fraction() < spared) continue;
        infectedOn[line] = day;
        sickUntil[line] = lastDay[day];
        count++;
      }
    }
    total += count;
    squares += count * count;
  }
  return { value: total / runs, standardError: Math.sqrt((squares / runs - (total / runs) ** 2) / runs) };
}

function plainCourseLoop(scenario: Scenario, course: Course, roster: Roster, runs: number): Estimate {
  const [run, random] = [plainCourse(scenario, course, roster), new Random(1)];
  const happens = (chance: number): boolean => random.fraction() < chance;
  const counts = range(runs).map(() => run(happens).infections);
  const value = counts.reduce((a, b) => a + b) / runs;
  return {
    value,
    standardError: Math.sqrt(counts.reduce((sum, count) => sum + (count - value) ** 2, 0)) / runs,
  };
}
