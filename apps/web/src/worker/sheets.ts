// A ward's own sheets: the first one, and those that come later.
import { InputError, type Source, type Warning } from '@rotaguard/files';
import {
  asStaffOf,
  FILE_WORDS,
  isWorkbook,
  keepSheet,
  type Layout,
  meaningsIn,
  newcomersToAsk,
  type OwnSheet,
  readLaterSheet,
  readOwnSheet,
  readSheets,
  sheetOf,
  type SheetSource,
  takeLaterSheet,
  wardInputOf,
} from '@rotaguard/files/internal';
import { apply, type Dates, type Edit, settingsOf, type Ward } from '@rotaguard/ward';
import { today } from '@rotaguard/ward/internal';
import { geometryOf, layoutOf, questionsIn } from '../sheet/corrections.js';
import { draftOf, draftWard } from '../sheet/draft.js';
import { toBytes } from '../store/workbook.js';
import { isEqual } from '../ward/equal.js';
import { extrasOf, titleOf } from '../ward/extras.js';
import { isSameName } from '../ward/settings.js';
import { failure, PAGE_WORDS, type Trouble } from '../words.js';
import { opened } from './opened.js';

export interface Reading extends Omit<OwnSheet, 'outcome'> {
  /** Why it gives no roster yet, if it does not. */
  readonly troubles: readonly Trouble[];
  /** The names in the ward that it is a later sheet of. */
  readonly staff: readonly string[];
}

/** A later sheet, ready to go into its ward. */
export interface Taken {
  readonly edit: Edit;
  readonly notes: readonly Warning[];
  readonly span: Dates;
  /** To look at how it was read. */
  readonly draft?: Ward;
}

/** A workbook's cells are kept for as long as its bytes are, so that a correction need not unpack it again. */
let last: { readonly text: string; readonly bytes: Uint8Array } | undefined;

function sourceOf(draft: Ward): SheetSource {
  const [{ name, ...said }, { workbook: text }] = [draftOf(draft), extrasOf(draft)];
  if (text === undefined) throw failure([PAGE_WORDS.notice('page.sheetGone')]);
  if (last?.text !== text) last = { text, bytes: toBytes(text) };
  return { name, bytes: last.bytes, layout: layoutOf(said) };
}

/** @param into The ward that it is a later sheet of. */
export async function readDraft(draft: Ward, into?: Ward): Promise<Reading> {
  const source = sourceOf(draft);
  const own = await readOwnSheet([source]);
  const { outcome, ...reading } = into ? asStaffOf(into, own, source.name) : own;
  const asked = (into ? newcomersToAsk(into, own) : []).map((each) => ({
    file: source.name,
    place: '',
    ...FILE_WORDS.notice('sheet.newName', each),
  }));
  const troubles = outcome instanceof InputError ? outcome.faults : [];
  return {
    ...reading,
    doubts: [...asked, ...reading.doubts],
    staff: into ? settingsOf(into, own.found?.start ?? today()).staff.map(({ name }) => String(name)) : [],
    troubles: troubles
      .slice(0, 20)
      .map(({ place, cause, code, params }) => ({ place, message: cause, code, params })),
  };
}

export async function wardOfDraft(draft: Ward): Promise<Ward> {
  const source = sourceOf(draft);
  const own = await readOwnSheet([source]);
  if (own.outcome instanceof InputError) throw own.outcome;
  const { input, notes } = wardInputOf(own, source.name);
  const named = { ...input, title: settingsOf(draft, today()).title };
  const { ward } = opened(source.name, named, own.outcome.policy, [...own.doubts, ...own.notes, ...notes]);
  return apply(ward, keepSheet(ward, source, own).edit);
}

/** Reads a later sheet by the ward's layout. If that leaves something to ask, there is only a draft. */
export async function openLaterSheet(ward: Ward, source: Source): Promise<Taken | { readonly draft: Ward }> {
  if (isWorkbook(source) && isOurWorkbook((await readSheets(source)).map(({ name }) => name)))
    throw failure([{ ...PAGE_WORDS.notice('page.ourWorkbook'), place: source.name }]);
  const sheet = await readLaterSheet(ward, source);
  const { layout = {} } = sheet.source;
  const said = {
    corrections: meaningsIn(layout),
    pinned: { ...geometryOf(layout), ...(layout.tab && { tab: layout.tab }) },
  };
  const draft = draftWard(source, { ...said, id: ward.id, title: titleOf(ward) });
  const { contracts } = questionsIn(sheet.own);
  const isUsual = sheetOf(ward) && sheet.notes.every(({ code }) => code !== 'sheet.otherLayout');
  if (!isUsual || contracts.length > 0) return { draft };
  try {
    return { ...(await takeLaterSheet(ward, sheet)), draft };
  } catch (error) {
    if (error instanceof InputError) return { draft };
    throw error;
  }
}

const isOurWorkbook = (tabs: readonly string[]): boolean =>
  ['Settings', 'Rooms'].every((ours) => tabs.some((name) => isSameName(name, ours)));

/** The entries that are new, or that differ. */
const beyond = <Value>(usual: Readonly<Record<string, Value>> = {}, now: typeof usual = {}): typeof usual =>
  Object.fromEntries(Object.entries(now).filter(([key, value]) => !isEqual(value, usual[key])));

export async function takeDraft(draft: Ward, ward: Ward): Promise<Taken> {
  const source = sourceOf(draft);
  const { layout: usual = {} } = (await readLaterSheet(ward, { ...source, layout: undefined })).source;
  const { corrections } = draftOf(draft);
  const given: Layout = {
    codes: beyond(usual.codes, corrections.codes),
    people: beyond(usual.people, corrections.people),
  };
  return takeLaterSheet(ward, { source, own: await readOwnSheet([source]), given, notes: [] });
}
