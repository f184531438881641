// What each code means: for sure from the user, the key or its own times, and otherwise as a proposal.
import { foldName } from '@rotaguard/scenario';
import { answerIn, answerOf } from '../grid/answers.js';
import type { Answer, Layout } from '../grid/layout.js';
import type { Legend } from '../grid/legend.js';
import { usualMeanings } from '../grid/letters.js';
import { hoursBetween, timesIn } from '../grid/times.js';
import { absenceNamed, isBooked, isCall, isFromHome, isOfWork, isTraining } from '../grid/vocabulary.js';

export interface FoundCode {
  readonly code: string;
  readonly cells: number;
  /** One that is unknown is taken for no work until it is answered. */
  readonly meaning: 'shift' | 'leave' | 'sick' | 'off' | 'unknown';
  readonly sure: boolean;
  readonly unpaid?: boolean;
  readonly name?: string;
  readonly start?: string;
  readonly end?: string;
  readonly hours?: number;
  readonly booked?: boolean;
  readonly onCall?: boolean;
  /** The code whose meaning it has, as "SL - course" has that of "SL". */
  readonly as?: string;
  readonly basis: 'answer' | 'key' | 'times' | 'word' | 'letter' | 'stem' | 'pattern' | 'none';
}

/** A code with only the hours that are stated. It has no meaning if that is unknown. */
export interface Meant extends Answer, Pick<FoundCode, 'code' | 'cells' | 'sure' | 'basis'> {
  readonly room?: string;
}

/** What there is to go by, besides the codes themselves. */
export interface Evidence {
  readonly legend: Legend;
  /** The sheet's titles and weekdays, which tell its language. */
  readonly texts: readonly string[];
  /** People times days, and those of them whose cells are empty. */
  readonly days: number;
  readonly emptyDays: number;
  /** Set if the codes are the names of posts. */
  readonly arePosts: boolean;
  /** The folded codes that share a day with another, and those that are one person's usual work. */
  readonly joined: ReadonlySet<string>;
  readonly onePersons: ReadonlySet<string>;
}

/** On a sheet that shows its days off, yet has less than this share of known work, the common codes that are left are work. */
const [LEAST_WORK, LEAST_OFF, COMMON] = [0.35, 0.15, 0.04];
const USUAL_HOURS = { shift: 8, long: 12 };

const withoutGaps = <Value extends object>(value: Value): Value =>
  Object.fromEntries(Object.entries(value).filter(([, each]) => each !== undefined)) as Value;

/** What the sheet says of one code, or suggests. */
function proposalFor(
  code: string,
  evidence: Evidence,
  usual: ReturnType<typeof usualMeanings>,
): Omit<Meant, 'code' | 'cells'> {
  const [own, key] = [answerIn(code), evidence.legend.get(foldName(code))?.meaning];
  if (key !== undefined) {
    const answer = answerIn(key);
    const isWork = answer.start !== undefined || (isOfWork(key) && !isTraining(key));
    const isDisputed =
      evidence.legend.get(foldName(code))?.isDisputed === true ||
      (answer.meaning !== 'shift' &&
        (own.meaning === 'shift'
          ? isOfWork(code) || own.start !== undefined
          : own.meaning === 'off' && answer.meaning !== 'off'));
    const agrees = own.meaning === 'shift' || own.meaning === answer.meaning || answer.meaning !== 'shift';
    if (answer.meaning !== 'shift' || (isWork && agrees))
      return { ...answer, sure: !timesIn(key)?.isAssumed && !isDisputed, basis: 'key' };
    // A key that gives only a name leaves open whether that is work.
    const plain = proposalFor(code, { ...evidence, legend: new Map() }, usual);
    if (plain.meaning === undefined || plain.basis === 'letter')
      return {
        ...answer,
        meaning: plain.meaning === 'shift' && !isTraining(key) ? 'shift' : undefined,
        sure: false,
        basis: 'key',
      };
  }
  if (own.meaning !== 'shift') return { ...own, sure: false, basis: 'word' };
  const times = timesIn(code);
  if (times) {
    const isPlain =
      !times.isAssumed &&
      times.start !== times.end &&
      times.rest.split(/[ /]+/).length <= 3 &&
      !timesIn(times.rest) &&
      !isTraining(code);
    return { ...own, meaning: isTraining(code) ? undefined : 'shift', sure: isPlain, basis: 'times' };
  }
  const letter = evidence.arePosts ? undefined : usual(code);
  if (letter)
    return {
      ...('absence' in letter ? { meaning: letter.absence } : { meaning: 'shift', name: letter.name }),
      sure: false,
      basis: 'letter',
    };
  const isWork = (isOfWork(code) || evidence.arePosts) && !isTraining(code);
  return isWork ? { meaning: 'shift', sure: false, basis: 'word' } : { sure: false, basis: 'none' };
}

/** A study day is booked, and on-call is held from home if it says so, or comes on top of a shift. Any post needs its holder. */
function withKind(
  code: string,
  proposal: Omit<Meant, 'code' | 'cells'>,
  { legend, arePosts, joined, onePersons }: Evidence,
): Omit<Meant, 'code' | 'cells'> {
  const key = legend.get(foldName(code))?.meaning;
  const words = key ?? code;
  if ((proposal.meaning ?? 'shift') !== 'shift') return proposal;
  const shift = {
    ...proposal,
    meaning: 'shift',
    basis: proposal.basis === 'none' ? 'word' : proposal.basis,
  } as const;
  if (isFromHome(words)) return { ...shift, onCall: true };
  if (arePosts) return proposal;
  if (isCall(words) && joined.has(foldName(code)) && !/resident|in[ -]house|on[ -]site/i.test(words))
    return { ...shift, onCall: true, sure: false };
  if (![words, code].some(isBooked) || (onePersons.has(foldName(code)) && !isTraining(words)))
    return proposal;
  const times = timesIn(words);
  return { ...shift, booked: true, sure: proposal.sure || (key !== undefined && times?.isAssumed === false) };
}

/** What a code may start with, to say more of another: the longest first. */
function stemsOf(code: string): string[] {
  const plain = code.replace(/^\?+\s*/, '');
  const ends = [...plain.matchAll(/\s*(?:[:(（*@/?!,]|\s[-–]|-\s)|\s|(?<=^\p{Lu}{2,})-/gu)].map(
    ({ index }) => index,
  );
  return [...new Set([plain, ...ends.reverse().map((end) => plain.slice(0, end))])].filter(
    (stem) => stem !== code && /\p{L}/u.test(stem),
  );
}

/**
 * Each code's meaning, by its folded text, the commonest first. No proposal rests on an answer, so one answer changes
 * only its own code and those that follow it.
 *
 * @param uses Each code, as it is first written, with the number of cells that have it.
 */
export function meaningsOf(
  uses: ReadonlyMap<string, number>,
  evidence: Evidence,
  answers: Layout['codes'] = {},
): Map<string, Meant> {
  const codes = new Map([...uses].map(([code, cells]) => [foldName(code), { code, cells }]));
  const add = (code: string): void =>
    void codes.set(foldName(code), codes.get(foldName(code)) ?? { code, cells: 0 });
  for (const { code } of evidence.legend.values()) add(code);

  // "FD: Desk" and "FD: Theatre" are kinds of FD, even if that never stands alone.
  const markedStem = (code: string): string | undefined =>
    /^([^:(（*@]{1,20}?)\s*(?:[:@]\s*\D|[(（]\D|\*| - )/.exec(code)?.[1];
  const stems = new Map<string, string>();
  for (const { code } of [...codes.values()]) {
    const isOwn = evidence.arePosts || evidence.legend.has(foldName(code)) || timesIn(code) !== undefined;
    const isAlike = (stem: string): boolean =>
      !absenceNamed(code) || absenceNamed(code) === absenceNamed(stem);
    // A word more may make another shift, as "Day" and "Day surgery" may be.
    const isKind = (stem: string): boolean =>
      codes.has(foldName(stem)) &&
      (/^\s?[^\s\p{L}\d]/u.test(code.slice(stem.length)) ||
        code.startsWith('?') ||
        (uses.get(code) ?? 0) < (codes.get(foldName(stem))?.cells ?? 0) / 4);
    const stem = isOwn ? undefined : (stemsOf(code).find(isKind) ?? markedStem(code));
    if (stem === undefined || !isAlike(stem) || !/\p{L}/u.test(stem)) continue;
    // "E/L" is no kind of E, and nor is "E sick".
    const [, mark, word = ''] = /^\s*([\s/(（:-])\s*(\S+?)[)）]?$/.exec(code.slice(stem.length)) ?? [];
    if (
      !absenceNamed(stem) &&
      ((/\p{L}/u.test(word) && absenceNamed(word)) || (/[\s/]/.test(mark) && codes.has(foldName(word))))
    )
      continue;
    add(stem);
    stems.set(foldName(code), foldName(stem));
  }
  const rootOf = (code: string): string => (stems.has(code) ? rootOf(stems.get(code) ?? '') : code);
  const totals = new Map<string, number>();
  for (const [folded, { cells }] of codes)
    totals.set(rootOf(folded), (totals.get(rootOf(folded)) ?? 0) + cells);

  const usual = usualMeanings(evidence.texts, totals);
  const meant = new Map<string, Meant>();
  for (const [folded, each] of codes) {
    const as = stems.has(folded) ? codes.get(rootOf(folded))?.code : undefined;
    const room = /@\s*(.+)$/.exec(each.code)?.[1];
    meant.set(
      folded,
      as === undefined
        ? { ...each, ...withKind(each.code, proposalFor(each.code, evidence, usual), evidence) }
        : { ...each, as, room, sure: false, basis: 'stem' },
    );
  }
  proposeByPattern(meant, totals, evidence);

  for (const [code, given] of Object.entries(answers)) {
    const answer = withoutGaps(
      answerOf(
        code,
        given,
        (text) =>
          codes.has(foldName(text)) || Object.keys(answers).some((each) => foldName(each) === foldName(text)),
      ),
    );
    const { as, ...own } = meant.get(foldName(code)) ?? { code, cells: 0 };
    const stem =
      as === undefined || answer.as !== undefined ? {} : { ...meant.get(foldName(as)), room: undefined };
    const isOfAShift = [answer.start, answer.end, answer.hours].some((each) => each !== undefined);
    const proposed: Omit<Meant, 'sure' | 'basis'> = { ...stem, ...own };
    const isShift = isOfAShift || answer.booked === true || answer.onCall === true;
    const whole = { ...proposed, ...(isShift ? { meaning: 'shift' as const } : {}), ...answer };
    // A no is kept only where it overrules a proposal, and a shift is of one kind at most.
    const [booked, onCall] = [whole.booked && !answer.onCall, whole.onCall && !answer.booked];
    const kind = {
      booked: booked || (proposed.booked && false),
      onCall: onCall || (proposed.onCall && false),
    };
    meant.set(foldName(code), {
      ...whole,
      ...kind,
      sure: (whole.meaning ?? whole.as) !== undefined,
      basis: 'answer',
    });
  }
  return new Map(
    [...meant]
      .map(([folded, each]) => [folded, followed(each, meant)] as const)
      .sort((a, b) => b[1].cells - a[1].cells),
  );
}

function proposeByPattern(
  meant: Map<string, Meant>,
  totals: ReadonlyMap<string, number>,
  { days, emptyDays }: Evidence,
): void {
  const all = [...totals].flatMap(([folded, cells]) => ({
    folded,
    share: cells / days,
    ...(meant.get(folded) as Meant),
  }));
  const shareOf = (meaning: Answer['meaning']): number =>
    all.reduce(
      (sum, each) => sum + (each.meaning === meaning && !each.booked && !each.onCall ? each.share : 0),
      0,
    );
  const work = shareOf('shift');
  // A cross is a day off beside other codes, and a day of work by itself.
  const left = all.filter(
    ({ meaning, basis, code, name }) =>
      (meaning === undefined && !isTraining(name ?? code)) ||
      (work + shareOf(undefined) === 0 && basis === 'letter' && /^x$/i.test(code)),
  );
  if (work >= LEAST_WORK || emptyDays / days + shareOf('off') < LEAST_OFF) return;
  const least = work === 0 ? Math.max(0, ...left.map(({ share }) => share)) / 8 : COMMON;
  for (const { folded, share, ...each } of left)
    if (share >= least && share > 0) meant.set(folded, { ...each, meaning: 'shift', basis: 'pattern' });
}

/** A code that means the same as another has all that the other has. A ring of them has no meaning. */
function followed(own: Meant, all: ReadonlyMap<string, Meant>): Meant {
  let root: Meant | undefined = own;
  for (let steps = 0; root?.as !== undefined; steps++)
    root = steps < all.size ? all.get(foldName(root.as)) : undefined;
  if (root === own) return own;
  const { code, cells, basis, room } = own;
  return root
    ? { ...root, code, cells, basis, room, as: root.code, sure: own.sure && root.meaning !== undefined }
    : { code, cells, basis: 'none', sure: false };
}

/** The paid hours of a shift: those that are stated, or else its length. On-call has none unless they are stated. */
export function hoursOf({
  hours,
  start,
  end,
  name,
  code,
  onCall,
}: Pick<Meant, 'hours' | 'start' | 'end' | 'name' | 'code' | 'onCall'>): number {
  const length =
    start && end
      ? hoursBetween(start, end)
      : /long|^ld$/i.test(name ?? code)
        ? USUAL_HOURS.long
        : USUAL_HOURS.shift;
  return Number((hours ?? (onCall ? 0 : length)).toFixed(2));
}

export function foundCodeOf(meant: Meant): FoundCode {
  const { code, cells, meaning = 'unknown', sure, name, start, end, as, basis, booked, onCall } = meant;
  const shift =
    meaning === 'shift'
      ? {
          name: name ?? as ?? code,
          start,
          end,
          hours: hoursOf(meant),
          booked: booked || undefined,
          onCall: onCall || undefined,
        }
      : { name: meaning === 'unknown' ? name : undefined };
  const kind: Pick<FoundCode, 'meaning' | 'sure' | 'unpaid'> =
    meaning === 'unpaid leave' ? { meaning: 'leave', sure, unpaid: true } : { meaning, sure };
  return withoutGaps({ code, cells, ...kind, ...shift, as, basis });
}

/** The codes that are sure, as a layout keeps them. */
export function answersOf(meanings: Iterable<Meant>): Layout['codes'] {
  return Object.fromEntries(
    [...meanings].flatMap(
      ({
        code,
        sure,
        basis,
        as,
        meaning,
        name,
        start,
        end,
        hours,
        booked,
        onCall,
      }): [string, Answer | string][] => {
        if (!sure || basis === 'times') return [];
        return [
          [
            code,
            as === undefined
              ? meaning === 'shift'
                ? withoutGaps({ meaning, name, start, end, hours, booked, onCall })
                : (meaning ?? 'off')
              : { as },
          ],
        ];
      },
    ),
  );
}
