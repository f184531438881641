import type { Warning } from '@rotaguard/files';
import type { OwnSheet } from '@rotaguard/files/internal';
import { counted } from '@rotaguard/scenario';
import { addToJson, noteWarnings, type Paragraphs, print, takeWarnings, warn } from '../terminal.js';
import { foundOf, foundText, notesText, unsureText } from './found.js';

/** What is said of the ward as a whole, and of each code, which the tables show. */
const ASSUMED = /^(guess|warning)\.|^import\.(code|hoursApart|earlierRoster|staffList)$|^ward\.usualCourse$/;
/** What a later sheet does to a ward. It is taken in only once, so these are never cut short. */
const CHANGED = /^sheet\.(?!usualPeriod|otherLayout)/;
/** What became of the files that were written. These stay warnings, as for any command. */
const OF_FILES = /^out\./;

const isSame = (a: Warning, b: Warning): boolean =>
  a.code === b.code && a.place === b.place && JSON.stringify(a.params) === JSON.stringify(b.params);

/**
 * Does some work on a sheet, and says what was found in it, whether or not the work is refused. The JSON has every
 * warning, and the text sorts them by how much they matter.
 *
 * @param work Gives its last words.
 */
export async function reporting(
  own: OwnSheet,
  { json, notes: isWhole = false }: { readonly json?: boolean; readonly notes?: boolean },
  work: () => Promise<Paragraphs>,
): Promise<void> {
  addToJson({ found: foundOf(own) });
  noteWarnings(own.doubts);
  let last: Paragraphs = [];
  try {
    last = await work();
  } finally {
    if (!json) {
      const all = takeWarnings();
      const doubts = own.doubts.flatMap((doubt) => all.find((each) => isSame(each, doubt)) ?? []);
      const ofFiles = all.filter(({ code = '' }) => OF_FILES.test(code));
      noteWarnings(ofFiles);
      const notes = all.filter((each) => !doubts.includes(each) && !ofFiles.includes(each));
      const assumed = notes.filter(({ code = '' }) => ASSUMED.test(code));
      const changes = notes.filter(({ code = '' }) => CHANGED.test(code));
      const paragraphs = [
        notesText('Not sure of', doubts, isWhole),
        unsureText(own, isWhole),
        ...foundText(own, isWhole),
        notesText(
          'Notes',
          notes.filter((note) => !assumed.includes(note) && !changes.includes(note)),
          isWhole,
        ),
        notesText('In the ward', changes, true),
        isWhole && notesText('Assumed', assumed, true),
        ...last,
      ];
      if (paragraphs.some(Boolean)) print(...paragraphs);
      if (!isWhole && assumed.length > 0 && last.length > 0)
        warn(
          `\nThe cover, hours, rules and risks were assumed. To see the ${counted(assumed.length, 'note')} on those and the codes, import it with --notes and no --out.`,
        );
    }
  }
}
