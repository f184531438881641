import { readFileSync } from 'node:fs';
import { readScenario } from '@rotaguard/files';
import { Random, range, type ScenarioInput } from '@rotaguard/scenario';
import type { Page } from 'playwright-core';
import { servePage } from '../browser.js';
import { fromRoot } from '../instances.js';
import type { Suite } from '../suite.js';
import { tableOf } from '../table.js';

const DAYS = 56;
const EDITS = 40;
/** How many of the example ward's people its two rooms need. */
const PEOPLE_FOR_TWO_ROOMS = 43;

/**
 * Runs in the page. From the browser's own time stamp on Enter, it waits until the cell has its new code, and then
 * until the frame that shows it has been painted. Time that the key spends waiting for a busy page therefore counts.
 */
const STOPWATCH = `
  addEventListener('keydown', ({ key, timeStamp }) => {
    const cell = document.querySelector('td.active');
    const code = cell?.querySelector('input')?.value;
    if (key !== 'Enter' || !code) return;
    const isShown = () => document.getElementById(cell.id).textContent === code;
    window.shownAfter = new Promise((resolve) => {
      const look = () => requestAnimationFrame(() => (isShown() ? setTimeout(() => resolve(performance.now() - timeStamp)) : look()));
      look();
    });
  }, true);`;

/** The example ward's shifts, rules and people, repeated to a size, over eight weeks. */
async function largeWard(people: number): Promise<ScenarioInput> {
  const bytes = readFileSync(fromRoot('examples/ward.yaml'));
  const { input } = await readScenario({ name: 'ward.yaml', bytes });
  const { staff, rooms, everyone, horizon } = input;
  return {
    ...input,
    horizon: { ...horizon, days: DAYS },
    everyone: {
      ...everyone,
      limits: everyone?.limits?.map((limit) => ({ ...limit, per: limit.per ?? horizon.days })),
    },
    rooms: range(Math.max(1, Math.floor((2 * people) / PEOPLE_FOR_TWO_ROOMS))).map((index) => ({
      ...rooms[index % 2],
      name: `Room ${index + 1}`,
    })),
    staff: range(people).map((index) => ({
      ...staff[index % staff.length],
      name: `Person ${index + 1}`,
      fixed: undefined,
    })),
    pairs: undefined,
  };
}

/** The milliseconds of each edit, least first. */
async function timeEdits(page: Page, random: Random): Promise<number[]> {
  const times: number[] = [];
  for (const edit of range(EDITS)) {
    await page.locator(`#cell-${random.below(12)}-${random.below(28)}`).click();
    await page.keyboard.type(`${['E1', 'AL', 'N1', 'S'][edit % 4]}\n`);
    times.push(await page.evaluate<number>('shownAfter'));
    // Uneven pauses let some edits meet the saving and the checking of the one before, or a new roster from the plan.
    await page.waitForTimeout(random.below(edit % 3 === 2 ? 1500 : 300));
  }
  return times.sort((a, b) => a - b);
}

export const page: Suite = {
  title: 'Edits in the page',
  method: `The example ward, grown to more people over ${DAYS} days, in headless Chromium at 1920 by 1080. ${EDITS} codes for shifts, leave and sickness are typed while a plan is improving the roster, and ${EDITS} more after it has been stopped. Each is timed from the key press to the painted frame that shows it. A request counts as leaving the page if it goes anywhere but to the page's own files.`,
  seconds: Infinity,
  async run({ sizes = [150] }) {
    const { url, browser, close } = await servePage();
    const cells = [];
    try {
      for (const people of sizes) {
        const context = await browser.newContext({ viewport: { width: 1920, height: 1080 } });
        const [tab, random] = [await context.newPage(), new Random(people)];
        let leaving = 0;
        context.on(
          'request',
          (request) => (leaving += Number(!request.url().startsWith(url) || request.method() !== 'GET')),
        );
        await tab.goto(url);
        await tab.evaluate(STOPWATCH);
        const buffer = Buffer.from(JSON.stringify(await largeWard(people)));
        await tab
          .getByLabel('Choose a file')
          .setInputFiles({ name: 'ward.json', mimeType: 'text/plain', buffer });
        await tab.getByRole('button', { name: 'Options' }).click();
        await tab.getByLabel('Time to plan').selectOption({ label: '10 minutes' });
        await tab.getByRole('button', { name: 'Options' }).click();
        await tab.getByRole('button', { name: 'Plan', exact: true }).click();
        const began = performance.now();
        await tab.getByRole('button', { name: 'Problems' }).waitFor({ timeout: 600_000 });
        const firstRoster = (performance.now() - began) / 1000;
        const planning = await timeEdits(tab, random);
        // This fails if the plan has ended, so every edit so far was made while it ran.
        await tab.getByRole('button', { name: 'Stop' }).click();
        await tab.locator('.toolbar[aria-busy=false]').waitFor();
        cells.push({ people, firstRoster, planning, idle: await timeEdits(tab, random), leaving });
        await context.close();
      }
    } finally {
      await close();
    }
    const table = tableOf(cells, {
      People: 'people',
      'First roster (s)': ({ firstRoster }) => firstRoster.toFixed(1),
      'Median edit (ms)': ({ idle }) => idle[EDITS / 2].toFixed(0),
      'Slowest (ms)': ({ idle }) => idle[EDITS - 1].toFixed(0),
      'Median while planning (ms)': ({ planning }) => planning[EDITS / 2].toFixed(0),
      'Slowest while planning (ms)': ({ planning }) => planning[EDITS - 1].toFixed(0),
      'Requests that left': 'leaving',
    });
    return { cells, tables: [table] };
  },
};
