import { readFileSync } from 'node:fs';
import { readScenario } from '@rotaguard/files';
import { Random, range, type ScenarioInput } from '@rotaguard/scenario';
import {
  apply,
  assign,
  type Edit,
  record,
  settingsOf,
  type Ward,
  wardFrom,
  writeWard,
} from '@rotaguard/ward';
import { addDays, datesOf, nextMonday, writeLayer } from '@rotaguard/ward/internal';
import type { Browser, Locator, Page } from 'playwright-core';
import { servePage } from '../browser.js';
import { fromRoot } from '../instances.js';
import type { Suite } from '../suite.js';
import { tableOf } from '../table.js';

const DAYS = 56;
const EDITS = 40;
const OPENINGS = 5;
/** Three years of four weeks. */
const PERIODS = 39;
const SCREEN = { viewport: { width: 1920, height: 1080 } };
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
    window.shownAfter = new Promise((resolve, reject) => {
      setTimeout(() => reject(new Error(code + ' did not show in ' + cell.ariaLabel)), 60000);
      const look = () => requestAnimationFrame(() => (isShown() ? setTimeout(() => resolve(performance.now() - timeStamp)) : look()));
      look();
    });
  }, true);`;

/** Runs in the page, from its start: the time until the frame that shows the roster has been painted. */
const OPENING_WATCH = `
  window.openAfter = new Promise((resolve) => {
    const look = () => requestAnimationFrame(() => (document.getElementById('cell-0-0') ? setTimeout(() => resolve(performance.now())) : look()));
    look();
  });`;

/** Runs in the page. A ward from a file is one entry of the database, but one that grew there has an entry for each change. */
const SPLIT_LOG = `
  new Promise((resolve) => (indexedDB.open('rotaguard-wards').onsuccess = (opened) => {
    const log = opened.target.result.transaction('log', 'readwrite').objectStore('log');
    log.getAll().onsuccess = ({ target }) => {
      const entries = target.result.flatMap(({ ward, changes }) => changes.map((change) => ({ ward, changes: [change] })));
      entries.forEach((entry, index) => log.put(entry, index + 1));
      log.transaction.oncomplete = () => resolve(entries.length);
    };
  }))`;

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

/** That ward with years of rosters by a rota that repeats, each planned, published and sent out, and of edits and facts. */
async function oldWard(people: number, random: Random): Promise<Ward> {
  const start = addDays(nextMonday(), -28 * (PERIODS - 1) - 7);
  const input = await largeWard(people);
  const first = wardFrom({ ...input, horizon: { days: 28, start } });
  const { staff, shifts, rooms } = settingsOf(first, start);
  const rota = [0, 0, 1, 1, 2, -1, -1, -1];
  const dutiesOn = (person: number, day: number): { shift: string; room?: string }[] => {
    const shift = rota[(person + day) % rota.length];
    return shift < 0 ? [] : [{ shift: shifts[shift].id ?? '', room: rooms[person % rooms.length].id }];
  };
  const edits = range(PERIODS).flatMap((period): Edit[] => {
    const dates = datesOf({ from: addDays(start, 28 * period), until: addDays(start, 28 * period + 27) });
    const cells = staff.flatMap(({ id = '' }, person) =>
      dates.map((date, day) => ({ person: id, date, value: dutiesOn(person, 28 * period + day) })),
    );
    const sent = cells.flatMap(({ value, ...spot }) => value.map((duty) => ({ ...spot, value: { duty } })));
    const anySpot = (): { person: string; date: string } => cells[random.below(cells.length)];
    const facts = (kind: 'leave' | 'sick' | 'wish' | 'positive', share: number, days: number): Edit[] =>
      range(Math.ceil(share * people)).map(() => {
        const { person, date } = anySpot();
        return record(first, { kind, person, from: date, until: addDays(date, days - 1) });
      });
    return [
      ...facts('leave', 0.4, 5),
      ...facts('wish', 0.3, 1),
      { name: 'plan', days: [...writeLayer('duties', cells), ...writeLayer('twoStage', cells)] },
      { name: 'publish', days: writeLayer('published', cells) },
      { name: 'calendars', days: writeLayer('sent', sent) },
      ...facts('sick', 0.2, 3),
      ...facts('positive', 0.01, 1),
      ...range(Math.ceil(0.4 * people)).map(() =>
        assign(first, [{ ...anySpot(), duties: dutiesOn(random.below(people), 0) }]),
      ),
    ];
  });
  return edits.reduce((ward, edit) => apply(ward, edit, { now: Date.parse(start) }), first);
}

/** The milliseconds of each edit, least first. */
async function timeEdits(page: Page, random: Random): Promise<number[]> {
  const times: number[] = [];
  for (const edit of range(EDITS)) {
    const code = ['E1', 'AL', 'N1', 'S'][edit % 4];
    let cell: Locator;
    // A day of leave or sickness takes no shift.
    do cell = page.locator(`#cell-${random.below(12)}-${random.below(28)}`);
    while ([code, 'AL', 'UL', 'S'].includes((await cell.textContent()) ?? ''));
    await cell.click();
    await page.keyboard.type(`${code}\n`);
    times.push(await page.evaluate<number>('shownAfter'));
    // Uneven pauses let some edits meet the saving and the checking of the one before, or a new roster from the plan.
    await page.waitForTimeout(random.below(edit % 3 === 2 ? 1500 : 300));
  }
  return times.sort((a, b) => a - b);
}

async function timeOldWard(
  browser: Browser,
  url: string,
  people: number,
): Promise<Record<'people' | 'changes' | 'bytes', number> & Record<'openings' | 'edits', number[]>> {
  const [context, random] = [await browser.newContext(SCREEN), new Random(people)];
  const ward = await oldWard(people, random);
  const buffer = Buffer.from(writeWard(ward));
  await context.addInitScript(OPENING_WATCH + STOPWATCH);
  let tab = await context.newPage();
  await tab.goto(url);
  await tab
    .getByLabel('Choose a file')
    .setInputFiles({ name: 'old.ward.json', mimeType: 'text/plain', buffer });
  await tab.getByRole('grid').waitFor();
  while ((await tab.evaluate<number>(SPLIT_LOG)) === 0) await tab.waitForTimeout(500);
  const openings: number[] = [];
  while (openings.length < OPENINGS) {
    await tab.close();
    tab = await context.newPage();
    await tab.goto(url);
    openings.push(await tab.evaluate<number>('openAfter'));
    await tab.getByRole('button', { name: 'Problems' }).waitFor();
  }
  const edits = await timeEdits(tab, random);
  await context.close();
  return {
    people,
    changes: ward.changes.length,
    bytes: buffer.length,
    openings: openings.sort((a, b) => a - b),
    edits,
  };
}

export const page: Suite = {
  title: 'Edits in the page',
  method: `The example ward, grown to more people over ${DAYS} days, in headless Chromium at 1920 by 1080. ${EDITS} codes for shifts, leave and sickness are typed while a plan is improving the roster, and ${EDITS} more after it has been stopped. Each is timed from the key press to the painted frame that shows it. A request counts as leaving the page if it goes anywhere but to the page's own files. The second table is for the same ward with ${PERIODS} periods of four weeks, whose rosters follow a rota that repeats and whose leave, wishes, sickness, cases and typed shifts are random. It is opened from the browser's database in ${OPENINGS} new tabs, each timed from the start of the visit to the painted roster, and then edited in the same way.`,
  seconds: Infinity,
  async run({ sizes = [150] }) {
    const { url, browser, close } = await servePage();
    const cells = [];
    const years = [];
    try {
      for (const people of sizes) {
        const context = await browser.newContext(SCREEN);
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
        years.push(await timeOldWard(browser, url, people));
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
    const ofYears = tableOf(years, {
      People: 'people',
      Changes: 'changes',
      'Ward file (MB)': ({ bytes }) => (bytes / 1e6).toFixed(1),
      'Median opening (ms)': ({ openings }) => openings[(OPENINGS - 1) / 2].toFixed(0),
      'Slowest opening (ms)': ({ openings }) => openings[OPENINGS - 1].toFixed(0),
      'Median edit (ms)': ({ edits }) => edits[EDITS / 2].toFixed(0),
      'Slowest edit (ms)': ({ edits }) => edits[EDITS - 1].toFixed(0),
    });
    return { cells: [...cells, ...years], tables: [table, ofYears] };
  },
};
