import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readRoster, readScenario } from '@rotaguard/files';
import { checkRoster, type NamedLine, WEEKDAYS } from '@rotaguard/scenario';
import { runCommand } from '../cells/command.js';
import type { Suite } from '../suite.js';
import { measuredTable } from '../table.js';
import { formatExcess, PLAN_COLUMNS, readBestKnown } from './best-known.js';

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
      const weekFiles = weeks.split('-').map((week) => `WD-${set}-${week}`);
      const files = [`Sc-${set}`, `H0-${set}-${history}`, ...weekFiles];
      const path = join(folder, `${name}.yaml`);
      await runCommand(['import', ...files.map((file) => join(root, set, `${file}.txt`)), '--out', path]);
      return path;
    }

    const score = await scoreOf(await imported(PUBLISHED.name), join(root, PUBLISHED.folder));
    const cells = [];
    for (const [name, best] of readBestKnown(root)) {
      const job = { path: await imported(name), isTimed: true, solver };
      cells.push({ name, best: Number(best), measurement: await measure(name, 'planFile', job) });
    }
    const ratios = cells.map(({ best, measurement }) => (measurement.figures?.penalty?.value ?? NaN) / best);
    const mean = ['Mean', '', formatExcess(ratios.reduce((a, b) => a + b) / ratios.length - 1), '', '', ''];
    const rows = [...measuredTable(cells, { Instance: 'name', ...PLAN_COLUMNS }), mean];
    rmSync(folder, { recursive: true });
    const check = [
      ['Published solution', "The validator's score", "Rotaguard's score"],
      [PUBLISHED.name, String(PUBLISHED.score), String(score)],
    ];
    return { cells: [{ name: PUBLISHED.name, score }, ...cells], tables: [rows, check] };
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
      const day = 7 * parseInt(week) + WEEKDAYS.findIndex((each) => each.startsWith(weekday));
      if (line) line.days[day] = { shift, room };
    }
  }
  const bytes = Buffer.from(JSON.stringify({ roster }));
  const policy = await readRoster({ name: solution, bytes }, scenario);
  const { brokenRules, penalty } = checkRoster(scenario, policy.roster);
  return brokenRules.length > 0 ? Infinity : penalty;
}
