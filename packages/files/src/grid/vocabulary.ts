// The words that wards use in their sheets. Each is tested on folded text, without accents or full stops.
import { foldWord } from './languages.js';

const anyOf = (words: string): RegExp =>
  new RegExp(
    `^(${words
      .trim()
      .split(/\s*,\s*/)
      .join('|')})$`,
    'u',
  );
const matcher =
  (pattern: RegExp) =>
  (text: string): boolean =>
    pattern.test(foldWord(text).replace(/:$/, ''));

export type Absence = 'off' | 'leave' | 'sick';

/** No single letter is among these, since each is a shift somewhere. */
const ABSENCES: readonly (readonly [Absence, RegExp])[] = [
  [
    'sick',
    anyOf(
      `absent, (off )?sick.*, s/?l, ill(ness)?, krank.*, (arret )?maladie, malade, baja.*, enferm.*, malattia, ziek.*, doenca, chor(y|a|obowe), l4, sjuk.*, syg.*, syk.*, nemoc.*, больнич.*, 病.*`,
    ),
  ],
  [
    'leave',
    anyOf(
      `a/?l, (.* )?leave, hols?, (.* )?holidays?, vac(ation)?, pto, m/?l, mat(ernity)?, urlaub, conges?( .*)?, cp, vacaciones, vacances, ferias?, ferie, verlof, vakantie, urlop.*, semester, dovolena, loma, отпуск, от, 有休, 年休, 休暇`,
    ),
  ],
  [
    'off',
    anyOf(
      `[-–—·/_]*, off( duty)?, (day|days) off, rest( day)?, d/?o, r/?d, closed, free, frei, repos, libre, descanso, riposo, vrij, folga, wolne, ledig, fri, volno, выходной, 休み?`,
    ),
  ],
];

export function absenceNamed(text: string): Absence | undefined {
  const folded = foldWord(text);
  return ABSENCES.find(([, pattern]) => pattern.test(folded))?.[0];
}

export const isNameHeading = matcher(
  /^(?!.*\b(no|nr|number|id|code)\b).*(name|staff|person|employee|nurse|^nom|nombre|naam|navn|namn|nimi|imie|nazwisko|jmeno|mitarbeiter|apellido|prenom|cognome|имя|фио|氏名|名前|姓名)/u,
);
export const isFirstNameHeading = matcher(/^((first|given|fore) ?names?|vorname|prenom|voornaam|imie)$/);
export const isSurnameHeading = matcher(/^((last|family|sur) ?names?|(nach)?name|nom|achternaam|nazwisko)$/);
export const isTotalHeading = matcher(
  /total|^sum|count|cover|required|needed|on duty|staffing|hours|gesamt|somme|suma|totaal|razem|итого|合計/u,
);
export const isNotesHeading = matcher(
  /^(key|legend.*|leyenda|codes?|notes?|n ?b|comments?|remarks?|on[ -]?call|events?|hinweise?|bemerkung.*|remarques?|notas?|opmerking.*|uwagi)(:.*)?$/,
);
/** A line about the file, whose date is not the roster's. */
export const isStamp = matcher(
  /^\W*(exported|printed|(last )?(updated|modified|saved)|created|generated|issued|published|approved|version|stand|gedruckt|erstellt|imprime|mis a jour)\b/,
);
export const isNight = matcher(/^[nн]\d?$|night|nacht|nuit|noche|notte|noite|^noc|natt|ноч|夜/u);
/** Such as "Registered nurses", which heads a part of a list and is nobody's name. */
export const isSectionHeading = (text: string): boolean =>
  text.endsWith(':') ||
  /\b(nurses|assistants|doctors|students|midwives|therapists|hcas|rns|staff|totals?)$/.test(foldWord(text));

/** "07:30", from the likes of 7.30, 0730, 7h30, 7:30 pm or 7am. */
export function readTime(text: string): string | undefined {
  const [, hour, minute = '00', half] =
    (/^(\d\d?)(?:[:.h]?(\d\d))?(?::00)? ?(?:h|uhr|([ap])\.?m?\.?)?$/i.exec(text.trim()) ?? []) as (
      string | undefined
    )[];
  if (hour === undefined || Number(hour) > (half ? 12 : 24) || Number(minute) > 59) return undefined;
  return `${String(half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour)).padStart(2, '0')}:${minute}`;
}

const TIME = String.raw`\d\d?(?:[:.h]?\d\d)?(?: ?[ap]\.?m\b\.?|[aph]\b)?`;
const TIMES = new RegExp(
  String.raw`(?<![\d-])(${TIME})(?: ?(?:[-–—]|to|bis|à) ?|(?<=:\d\d) (?=\d\d?:))(${TIME})(?![\d-])`,
  'i',
);

/** The start and the end in a text such as "7-19" or "Early 07:00 to 15:00", and the rest of it. */
export function timesIn(text: string): { start: string; end: string; rest: string } | undefined {
  const match = TIMES.exec(text);
  const [start, end] = match ? [readTime(match[1]), readTime(match[2])] : [];
  if (!match || !start || !end) return undefined;
  return {
    start: start.replace(/^24/, '00'),
    end,
    rest: text
      .replace(match[0], ' ')
      .replace(/\(\s*\)/, '')
      .replace(/\s+/g, ' ')
      .trim(),
  };
}

/** Minutes after midnight, of a time as `readTime` gives it. */
export function minutesOf(time: string): number {
  return time.split(':').reduce((total, part) => 60 * total + Number(part), 0);
}
