// Where a ward is kept, and the ways to keep it safer.
import type { Source } from '@rotaguard/files';
import { isWardFile } from '@rotaguard/files/internal';
import { counted } from '@rotaguard/scenario';
import { merge, type Ward, writeWard } from '@rotaguard/ward';
import { clashesOf, today } from '@rotaguard/ward/internal';
import type { ComponentChildren, JSX } from 'preact';
import { copies, type Link } from '../store/copies.js';
import type { Handle } from '../store/own-file.js';
import { store } from '../store/store.js';
import { extrasOf, titleOf } from '../ward/extras.js';
import { describeClash } from '../ward/words.js';
import { helper } from '../worker/client.js';
import { attempt, listing, tell } from './messages.js';
import { sourceOf } from './parts.js';
import { currentPlace, open } from './route.js';
import { finishTyping } from './typed.js';

interface Pickers {
  showSaveFilePicker(options: object): Promise<Handle>;
  showOpenFilePicker(options: object): Promise<Handle[]>;
}

const pickers = window as object as Pickers;
export const canKeepFiles = 'showSaveFilePicker' in window;
const OF_WARDS = {
  id: 'wards',
  types: [{ description: 'Ward file', accept: { 'application/json': ['.json'] } }],
};
const DAY = 86_400_000;
/** Safari clears what a page has stored after so many days without a visit. */
const DAYS_BEFORE_WARNING = 7;

const MOST_CLASHES = 8;

const fileName = (name: string): string => name.replace(/[\\/:*?"<>|]/g, ' ');

export function download(name: string, content: Uint8Array | string): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart]));
  Object.assign(document.createElement('a'), { href, download: fileName(name) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export async function downloadWard({ id }: Ward): Promise<void> {
  finishTyping();
  const ward = store.wards.get(id);
  if (!ward) return;
  download(`${titleOf(ward)}.ward.json`, writeWard(ward));
  await copies.noteBackup(ward);
}

function clashLines(own: Ward, theirs: Ward, file: string): string[] {
  const [clashes, both] = [clashesOf(own, theirs), merge(own, theirs)];
  const lines = clashes.slice(0, MOST_CLASHES).map((clash) => describeClash(both, clash, file));
  return clashes.length > lines.length ? [...lines, `And ${clashes.length - lines.length} more.`] : lines;
}

/** Closing the browser's dialog is no fault. */
function unlessCancelled(error: unknown): undefined {
  if (!(error instanceof DOMException && error.name === 'AbortError')) throw error;
}

export async function keepInNewFile(ward: Ward): Promise<void> {
  // The browser empties the file that is chosen before the page sees it, so the name of one that was refused is not offered.
  const suggestedName = fileName(
    `${titleOf(ward)}${copies.links.has(ward.id) ? `, ${today()}` : ''}.ward.json`,
  );
  const handle = await pickers.showSaveFilePicker({ ...OF_WARDS, suggestedName }).catch(unlessCancelled);
  if (handle) await copies.keepIn(ward.id, handle, true);
}

/** Opens a file that is there already, and keeps its ward in it. With a ward, it must be that one's. */
export async function keepInOldFile(ward?: Ward): Promise<void> {
  const handle = (await pickers.showOpenFilePicker(OF_WARDS).catch(unlessCancelled))?.at(0);
  if (!handle) return;
  // The browser asks only just after a click, so this cannot wait for the file to be read.
  await copies.allow(handle);
  const id = ward?.id ?? (await openWardFile(await sourceOf((await handle.getFile()) as File))).id;
  await copies.keepIn(id, handle, false);
}

/** Merges a ward file with the same ward, or adds it. */
export async function openWardFile(source: Source): Promise<Ward> {
  if (!isWardFile(source))
    throw new Error(
      `${source.name}: It is not a ward file. Open a roster or a staff list under Print and files.`,
    );
  const theirs = await helper.call('openWard', source);
  const [before, shown] = [store.wards.get(theirs.id), currentPlace().ward];
  if (shown?.id === theirs.id) store.add(theirs);
  else open(theirs);
  const count = (store.wards.get(theirs.id)?.changes.length ?? 0) - (before?.changes.length ?? 0);
  if (before)
    tell({
      title:
        count > 0
          ? `${counted(count, 'change')} from ${source.name} ${count === 1 ? 'has' : 'have'} been merged in`
          : `This ward already has all that is in ${source.name}`,
      body: listing('h3', 'Where the two differed', clashLines(before, theirs, source.name)),
    });
  else if (shown)
    tell({ title: `${source.name} is another ward, so it has been added beside ${titleOf(shown)}` });
  if (theirs.changes.length > (copies.backups.get(theirs.id)?.count ?? 0))
    await copies.noteBackup(theirs, Date.parse(theirs.changes[theirs.changes.length - 1].at));
  return theirs;
}

const action = (label: string, act: () => Promise<unknown>): JSX.Element => (
  <button onClick={() => attempt(act)}>{label}</button>
);

function daysSince(time: number): number {
  const [then, now] = [new Date(time), new Date()].map((date) => date.setHours(0, 0, 0, 0));
  return Math.max(0, Math.round((now - then) / DAY));
}

/** One or two sentences, and whether the ward is at risk. */
export function whereKept(ward: Ward): { words: string; isAtRisk: boolean } {
  const [link, backup] = [copies.links.get(ward.id), copies.backups.get(ward.id)];
  if (link) {
    const { name } = link.file.handle;
    if (link.faults || link.needsLeave)
      return { words: `${name} may lack the latest changes.`, isAtRisk: true };
    return { words: copies.isInFile(ward.id) ? `Kept in ${name}.` : `Saving in ${name}…`, isAtRisk: false };
  }
  if (!backup) return { words: 'The only copy is in this browser.', isAtRisk: true };
  const [days, count] = [daysSince(backup.at), ward.changes.length - backup.count];
  const age = ['today', 'yesterday'].at(days) ?? `${days} days ago`;
  return count > 0
    ? {
        words: `The last backup is from ${age}. ${counted(count, 'later change')} ${count === 1 ? 'is' : 'are'} only in this browser.`,
        isAtRisk: days >= DAYS_BEFORE_WARNING,
      }
    : { words: `The last backup is from ${age}, and has everything.`, isAtRisk: false };
}

const alarm = (words: string, ...actions: ComponentChildren[]): JSX.Element => (
  <div class="keeping bad" role="alert">
    <span>{words}</span>
    {actions}
  </div>
);

function fileAlarm(ward: Ward, { file: { handle }, needsLeave, faults }: Link): JSX.Element | undefined {
  if (needsLeave)
    return alarm(
      `The browser needs your permission to read and save ${handle.name} again.`,
      action('Allow', () => copies.allow(handle).then(() => copies.look())),
    );
  return (
    faults &&
    alarm(
      `${faults.join(' ')} It has not been written over, and your work is in this browser.`,
      action('Try again', () => copies.look()),
      action('Keep in a new file', () => keepInNewFile(ward)),
    )
  );
}

export function Keeping({ ward }: { readonly ward: Ward }): JSX.Element | null {
  const link = copies.links.get(ward.id);
  const backUp = action('Download a backup', () => downloadWard(ward));
  if (!store.isKept && (!link || link.faults || link.needsLeave))
    return alarm('This browser is not keeping your work. Download it before you leave.', backUp);
  // Until it is set up, a ward has little to lose.
  if (extrasOf(ward).step !== undefined && !link) return null;
  const { words, isAtRisk } = whereKept(ward);
  return (
    (link && fileAlarm(ward, link)) ?? (
      <div class={`keeping ${isAtRisk ? 'at-risk' : ''}`}>
        <span>{words}</span>
        {!link && (canKeepFiles ? action('Keep in a file', () => keepInNewFile(ward)) : backUp)}
      </div>
    )
  );
}
