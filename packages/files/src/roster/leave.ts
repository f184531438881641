// Which of a ward's codes for paid leave stand for plain leave, and which for a special kind.
import { foldWord } from '../grid/languages.js';
import { absenceNamed, isTraining } from '../grid/vocabulary.js';

const ORDINARY =
  /annual|^(a\/?l|(paid |on )?(leave|holidays?)|hols?|vac(ations?)?|pto|(erholungs|jahres|tarif|rest)?urlaub|conges?( (paye|annuel)s?)?|c[ap]|vacances|vacaciones|ferias?|fe(rie)?|verlof|vakantie|urlop( wypoczynkowy)?|uw|sem(ester)?|dovolena|(vuosi)?loma|szabadsag|concediu|(y[iı]ll[iı]k )?[iı]z[iı]n(li)?|cuti( tahunan)?|отпуск|от?|відпустка|αδεια|[有年]休?|有給(休暇)?|年假|特休|휴가|연차|[uvh])$/u;
/** Those that are not among the words for a day without work. */
const SPECIAL =
  /^([bp]\/?h|[cs]\/?l|stl|ez|fb|su)$|m[au]t+er|patern|parent|adopt|compassion|bereave|carer|lieu|bank|public|feiertag|festiv/u;

function kindOf(text: string): 'ordinary' | 'special' | undefined {
  const words = foldWord(text).replace(/\s*(\(.*|[\s,]\d.*)$/, '');
  if (SPECIAL.test(foldWord(text)) || isTraining(text)) return 'special';
  if (ORDINARY.test(words)) return 'ordinary';
  return absenceNamed(words) ? 'special' : undefined;
}

/**
 * Gives a test for the codes in which plain leave may be shown: those for annual leave, or without any, those of which
 * nothing is known. One for maternity, study, a bank holiday or the like never passes.
 *
 * @param codes All that the ward has for paid leave.
 * @param keyOf What the sheet's key says of a code, which counts before the code's own letters.
 */
export function plainLeaveAmong(
  codes: readonly string[],
  keyOf?: (code: string) => string | undefined,
): (code: string) => boolean {
  const kindOfCode = (code: string): string | undefined => kindOf(keyOf?.(code) ?? code) ?? kindOf(code);
  const hasOrdinary = codes.some((code) => kindOfCode(code) === 'ordinary');
  return (code) => (kindOfCode(code) ?? (hasOrdinary ? 'special' : 'ordinary')) === 'ordinary';
}
