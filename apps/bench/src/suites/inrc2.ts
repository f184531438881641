import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { readRoster, readScenario } from '@rotaguard/files';
import { checkRoster, type NamedLine, WEEKDAYS } from '@rotaguard/scenario';
import { runCommand } from '../cells/command.js';
import { cellsOf, formatSeconds, type Suite } from '../suite.js';

/** The instance whose solution the competition publishes, with the score that its validator gives. */
const PUBLISHED = { name: 'n005w4_0_1-2-3-3', folder: 'n005w4/Solution_H_0-WD_1-2-3-3', score: 1695 };

export const inrc2: Suite = {
  title: 'INRC-II',
  method:
    'Each instance of the Second International Nurse Rostering Competition goes through `rotaguard import`, and is planned as one horizon on all cores. Reading the scenario counts. The best known values are those of wssuite/NurseScheduler.',
  seconds: 60,
  needs: 'data',
  async run({ measure, paths: { data = '' }, solvers: [solver] }) {
    const [root, folder] = [join(data, 'inrc2'), mkdtempSync(join(tmpdir(), 'rotaguard-'))];

    /** A name such as n030w4_1_6-2-9-1 means history 1, and weeks 6, 2, 9 and 1. */
    async function imported(name: string): Promise<string> {
      const [set, history, weeks] = name.split('_');
      const files = [
        `Sc-${set}`,
        `H0-${set}-${history}`,
        ...weeks.split('-').map((week) => `WD-${set}-${week}`),
      ];
      const path = join(folder, `${name}.yaml`);
      await runCommand(['import', ...files.map((file) => join(root, set, `${file}.txt`)), '--out', path]);
      return path;
    }

    const score = await scoreOf(await imported(PUBLISHED.name), join(root, PUBLISHED.folder));
    const cells: object[] = [{ name: PUBLISHED.name, score }];
    const rows = [['Instance', 'Best known', 'Rotaguard', 'Bound', 'First roster (s)', 'Seconds']];
    const excesses: number[] = [];
    const percent = (excess: number): string =>
      `${excess < 0 ? '−' : '+'}${Math.abs(100 * excess).toFixed(1)}%`;
    for (const line of readFileSync(join(root, 'best-known.csv'), 'utf8').trim().split(/\r?\n/).slice(1)) {
      const [name, best] = line.split(',');
      const own = await measure(name, 'planFile', {
        path: await imported(name),
        threads: availableParallelism(),
        isTimed: true,
        solver,
      });
      const againstBest = (points = NaN): string =>
        `${Math.ceil(points - 1e-4)} (${percent(points / Number(best) - 1)})`;
      cells.push({ name, own });
      excesses.push(
        (own.failure === undefined ? (own.figures.penalty?.value ?? NaN) : NaN) / Number(best) - 1,
      );
      rows.push([
        name,
        best,
        ...cellsOf(own, 4, (measured) => [
          againstBest(measured.figures.penalty?.value),
          againstBest(measured.figures.penalty?.bound),
          measured.figures.firstRosterSeconds.toFixed(2),
          formatSeconds(measured),
        ]),
      ]);
    }
    rows.push(['Mean', '', percent(excesses.reduce((a, b) => a + b) / excesses.length), '', '', '']);
    rmSync(folder, { recursive: true });
    const check = [
      ['Published solution', "The validator's score", "Rotaguard's score"],
      [PUBLISHED.name, String(PUBLISHED.score), String(score)],
    ];
    return { cells, tables: [rows, check] };
  },
};

/** The points of a solution, which is a file for each week with a line for each shift worked. */
async function scoreOf(path: string, solution: string): Promise<number> {
  const { scenario } = await readScenario({ name: path, bytes: readFileSync(path) });
  const roster = scenario.staff.map(({ name }) => ({
    name,
    days: Array<NamedLine['days'][0]>(scenario.calendar.days).fill(null),
  }));
  for (const file of readdirSync(solution).filter((name) => name.startsWith('Sol-'))) {
    const [, week, ...lines] = readFileSync(join(solution, file), 'utf8').split('\n');
    for (const [name, weekday, shift, room] of lines.map((line) => line.trim().split(/\s+/))) {
      const line = roster.find((each) => each.name === name);
      if (line)
        line.days[7 * parseInt(week) + WEEKDAYS.findIndex((each) => each.startsWith(weekday))] = {
          shift,
          room,
        };
    }
  }
  const policy = await readRoster(
    { name: solution, bytes: Buffer.from(JSON.stringify({ roster })) },
    scenario,
  );
  const { brokenRules, penalty } = checkRoster(scenario, policy.roster);
  return brokenRules.length > 0 ? Infinity : penalty;
}
