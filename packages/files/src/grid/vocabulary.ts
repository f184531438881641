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
    anyOf(`absent, (off )?sick.*, s/l, ill(ness)?, isolat.*, quarant.*, krank.*, (arret )?maladie, malade, baja.*,
      enfermedad, enferm[oa], malattia, ziek.*, doenca, atestado, chor(y|a|obowe), l4, sjuk\\p{L}?\\p{L}?, sjuksk.*, syg, sygdom, syk,
      sykem.*, sairas(loma)?, nemoc, beteg.*, rapor(lu)?, sakit, больнич.*, 病(欠|休|假|気.*)?, 병가`),
  ],
  [
    'leave',
    anyOf(`a/?l, sl, (.* )?leave, leave .*, hols?, (.* )?holidays?, vac(ations?)?, pto, m/?l, mat(ernity)?, bh, toil, unpaid, lwop,
      \\p{L}*urlaub.*, elternzeit, mutterschutz, conges?( .*)?, cp, rtt, vacances, vacaciones, permiso.*, licen[cz].*, ferias?, ferie,
      permesso, congedo, \\p{L}*verlof, vakantie, urlop.*, semester, dovolen.*, (vuosi)?loma, szabadsag, concediu, (.* )?[iı]z[iı]n(li)?, cuti,
      отпуск.*, от, відпустка, αδεια, 有休, 有給.*, 年休, 年假, 特休, 产假, 産休, 育休, .*休暇, .*휴가, 연차, 반차, [생특경공법][휴가], 경조.*`),
  ],
  [
    'off',
    anyOf(`[-–—·/\\\\_()×✕]*, x ?x+, \\(?off( duty| days?)?\\)?, (day|days|weekend) off, rest( day)?, d/?o, r/?d, nwd, dnw, zero( days?| hours)?,
      post([ -]?(call|nights?))?, closed, free, \\p{L}*frei(er tag)?, repos.*, libre, descanso, saliente.*, riposo, libero, smont.*, vrij, folga, woln[ey],
      ledig, fri, fridag, vapaa.*, volno, szabadnap, liber, libur, lepas, выходной, вихідний, ρεπο, [公週定代振]?休[み日息所診]?, 明け?, 비번, 오프, 주휴?, 휴[무일]?, .*수면.*`),
  ],
];

const absences = new Map<string, Absence | undefined>();

export function absenceNamed(text: string): Absence | undefined {
  if (absences.size > 10_000) absences.clear();
  if (!absences.has(text)) {
    const folded = foldWord(text);
    absences.set(text, ABSENCES.find(([, pattern]) => pattern.test(folded))?.[0]);
  }
  return absences.get(text);
}

export const isUnpaid = matcher(
  /unpaid|without pay|lwop|unbezahlt|sans solde|sin sueldo|non retribuit|onbetaald|bezp[lł]atn|無給|무급/u,
);
/** Work that covers no shift. */
export const isTraining = matcher(
  /stud[yi]|train|teach|course|conferen|induction|school|schul|fortbild|exam|prufung|formation|formaci|formazi|corso|curso|研修|교육/u,
);
const isOfficeWork = matcher(
  /\b(admin\p{L}*|office|management|meetings?|non[ -]?clinical|cpd|spa|audit|buro\p{L}*|verwaltung|bureau)\b/u,
);
/** Work that is booked for a day, and that no plan should hand out. */
export const isBooked = (text: string): boolean => !isCall(text) && (isTraining(text) || isOfficeWork(text));
/** On-call, which may be spent at home or at the hospital. */
export const isCall = (text: string): boolean =>
  isFromHome(text) || /\b(on[ -]?)?calls?\b|^o\/?c$/.test(foldWord(text));
export const isFromHome = matcher(
  /call.*\b(from|at) home|\bhome call|non[ -]?resident|\bnroc\b|stand[ -]?by|rufbereit|rufdienst|pikett|astreinte|reperibil|localizad|bereikbaarheid|sobreaviso|beredskap|オンコール|宅直/u,
);
/** Whether a text has a word for a shift, a part of the day or a post. */
export const isOfWork = matcher(
  new RegExp(
    `(?<!\\p{L})${anyOf(`earl(y|ies), lates?, nights?, days?, long, evenings?, eve, twilight, mornings?, afternoon, am, pm, (on)?calls?, wards?, duty,
        shifts?, clinic, weekends?, overnight, primary, secondary, backup, fruh\\p{L}*, spat\\p{L}*, nacht\\p{L}*, \\p{L}*tags?, \\p{L}*dienst\\p{L}*,
        \\p{L}*schicht, bereitschaft, matin, soir, nuit, jour(nee)?, garde, astreinte, mananas?, tardes?, noches?, dia, guardia, turno, mattin[ao],
        pomeriggio, notte, giorno, manha, noite, plantao, diurno, no[ct]?turno, dag, avond, vroeg, laat, kvall, natt?, aften, \\p{L}*vagt, \\p{L}*vakt, aamu, ilta, yo,
        dzien, noc\\p{L}?\\p{L}?, dyzur, ranni, gunduz, sabah, aksam, gece, vardiya\\p{L}*, nobet\\p{L}*, pagi, siang, sore, malam, work(ing)?, рабо(та|чий), день, ночь, сутки, смена`).source.slice(
      1,
      -1,
    )}(?!\\p{L})|[勤班番夜]|当直|日直|데이|이브닝|나이트|당직|근무`,
    'u',
  ),
);

export const isNameHeading = matcher(
  /^(?!.*\b(no|nr|number|id|code)\b).*(name|staff|person|employee|nurse|doctor|^nom|nombre|naam|navn|namn|nama|nimi|imie|nazwisko|jmeno|mitarbeiter|apellido|prenom|cognome|soyad|имя|фио|氏名|名前|姓名|이름|성명)/u,
);
export const isFirstNameHeading = matcher(
  /^(first|(first|given|fore) ?names?|vorname|prenom|voornaam|imie)$/,
);
export const isSurnameHeading = matcher(/^((last|family|sur) ?names?|(nach)?name|nom|achternaam|nazwisko)$/);
export const isTotalHeading = matcher(
  /\b(totals?|totale|sum(me)?|count|cover|required|needed|on duty|staffing|hours|gesamt\w*|somme|suma|totaal|razem|toplam|jumlah)\b|итого|合計|合计|인원|합계/u,
);
export const isNotesHeading = matcher(
  /^(key|legend.*|leyenda|codes?|notes?|n ?b|comments?|remarks?|events?|special|gaps?|hinweise?|bemerkung.*|remarques?|notas?|opmerking.*|uwagi|keterangan|備考|备注|비고)(:.*)?$/,
);
/** A line about the file, whose date is not the roster's. */
export const isStamp = matcher(
  /^\W*(exported|printed|(last )?(updated|modified|saved)|created|generated|issued|published|approved|version|stand|gedruckt|erstellt|imprime|mis a jour)\b/,
);
export const isNight = matcher(/^[nн]\d?$|night|nacht|nuit|noche|notte|noite|^noc|natt|ноч|夜/u);
/** Such as "Registered nurses", which heads a part of a list and is nobody's name. */
export const isSectionHeading = (text: string): boolean =>
  text.endsWith(':') ||
  /\b(nurses|assistants|doctors|students|midwives|therapists|hcas|rns|staff|team|ward|unit|shift|rota|roster|totals?)$/.test(
    foldWord(text),
  );
/** Said in place of a name, of a post that nobody holds yet. */
export const isVacancy = matcher(
  anyOf('tb[acd], vacan(t|cy), unfilled, gap, n/a, offen, unbesetzt, vacante'),
);
/** Such as "Locum 2", which is whoever can be found. */
export const isStandIn = (text: string): boolean =>
  isVacancy(text) ||
  /^(locum|bank|agency|vacan(t|cy)|temp|springer(in)?|pool|aushilfe|leih(kraft|arbeit)|leasing|zeitarbeit|extern(al)?|interim(aire)?|remplacante?|sustitut[oa]|vikar(ie)?)( ?(\d+|\p{L}|staff|nurse|doctor|shift|hca|rn|sho|spr|reg|consultant))?$/u.test(
    foldWord(text).replace(/\s*\(.*\)$/, ''),
  );

/** By itself, it heads a contract before the days, and the hours that were worked after them. */
export const isBareHoursHeading = matcher(
  anyOf('hours( worked)?, hrs, stunden, std, heures, horas, ore, uren'),
);
const DETAILS = [
  ['share', /^([fw]te|pensum|stelle(n(anteil|umfang))?|v[kz]a?|teilzeit|etp|quotite|share)\b|^%$/],
  [
    'hours',
    /^(contract(ed)?|weekly) ?(hours|hrs)|^(hours|hrs|h|std|stunden|heures|horas|ore|uren)( worked)? ?(a|per|pro|par|por|\/) ?(w(ee)?k|wo|sem|sett)|^wochen(stunden|arbeitszeit)|^contract(ed)?$|^(hours|hrs) \((contract|week|per week)/,
  ],
  [
    'skill',
    /^(grade|band|level|role|skills?|position|job( title)?|qual|qualifi.*|funktion|fonction|categor.*)$/,
  ],
] as const;

/** What a column says of each person, by its heading. */
export const detailHeaded = (text: string): 'share' | 'hours' | 'skill' | undefined =>
  isBareHoursHeading(text) ? 'hours' : DETAILS.find(([, pattern]) => matcher(pattern)(text))?.[0];
