// The short codes that wards use, which mean different things in different languages.
import { foldWord, localesOf } from './languages.js';
import type { Absence } from './vocabulary.js';

/** For each language: its codes, each with the name of its shift or else with the kind of day. */
const USUAL: Record<string, string> = {
  en: 'E Early, L Late, N Night, D Day, LD Long_day, LN Night, O off, X off, R off, Z off, V leave, H leave',
  de: 'F Früh, FD Früh, S Spät, SD Spät, N Nacht, ND Nacht, T Tag, TD Tag, Z Zwischen, ZD Zwischen, U leave, K sick, X off',
  es: 'M Mañana, T Tarde, N Noche, G Guardia, L off, D off, S off, V leave, B sick',
  it: 'M Mattina, P Pomeriggio, N Notte, G Giorno, R off, S off, SN off, F leave, FE leave',
  fr: 'M Matin, S Soir, AM Après-midi, N Nuit, J Jour, R off, RH off, CA leave',
  pt: 'M Manhã, T Tarde, N Noite, SD Diurno, SN Noturno, F off, FE leave, LM sick',
  nl: 'D Dag, A Avond, N Nacht, X off, Z sick',
  pl: 'D Dzień, N Noc, R Rano, W off, U leave, UW leave',
  cs: 'D Denní, N Noční, R Ranní, O Odpolední, V off',
  sv: 'D Dag, K Kväll, N Natt, L off, SEM leave',
  da: 'D Dag, A Aften, N Nat, F off',
  nb: 'D Dag, A Aften, N Natt, F off',
  fi: 'A Aamu, I Ilta, Y Yö, V off, X off, L leave',
  id: 'P Pagi, S Siang, M Malam, L off, C leave',
  ru: 'Д День, Н Ночь, С Сутки, В off, О leave, Б sick',
  ko: 'D Day, E Evening, N Night, O off, X off',
  ja: '日 日勤, 早 早番, 遅 遅番, 夜 夜勤, 準 準夜, 深 深夜, 公 off, 有 leave, 年 leave',
  zh: '白 白班, 早 早班, 中 中班, 晚 晚班, 夜 夜班, D D, E E, N N',
};
const SCRIPTS: readonly (readonly [RegExp, readonly string[]])[] = [
  [/\p{sc=Hangul}/u, ['ko']],
  [/\p{sc=Hiragana}|\p{sc=Katakana}/u, ['ja']],
  [/\p{sc=Han}/u, ['ja', 'zh']],
  [/\p{sc=Cyrillic}/u, ['ru']],
];
/** An English sheet has E for an evening where it has no L for a late. */
const VARIANTS = {
  en: 'D Day, M Morning, A Afternoon, E Evening, N Night, O off, WO off, NO off, X off, V leave',
};

export type Usual = { readonly absence: Absence } | { readonly name: string };

const tableOf = (text: string): Map<string, Usual> =>
  new Map(
    text.split(', ').map((entry): [string, Usual] => {
      const [code, word] = entry.split(' ');
      const isAway = word === 'off' || word === 'leave' || word === 'sick';
      return [foldWord(code), isAway ? { absence: word } : { name: word.replace('_', ' ') }];
    }),
  );
const TABLES = [USUAL, VARIANTS].flatMap((each) =>
  Object.entries(each).map(([locale, text]) => ({ locale, codes: tableOf(text) })),
);

/** "F1" and "F2" are kinds of F. */
const letterOf = (code: string): string => foldWord(code).replace(/(?<=^\D+)\d$/, '');

/** Whether a text is a code in some language. */
export const isUsualLetter = (code: string): boolean => TABLES.some(({ codes }) => codes.has(letterOf(code)));

/**
 * Gives what a short code usually means in a sheet's own language. That is one which its words allow and which explains
 * the most of its cells. Where several do so equally well, they must agree.
 *
 * @param texts The sheet's titles and weekdays.
 * @param uses The cells that each code has.
 */
export function usualMeanings(
  texts: readonly string[],
  uses: ReadonlyMap<string, number>,
): (code: string) => Usual | undefined {
  const all = [...texts, ...uses.keys()].join(' ');
  const locales = SCRIPTS.find(([script]) => script.test(all))?.[1] ?? localesOf(texts);
  const tables = TABLES.filter(({ locale }) => locales?.includes(locale) ?? true);
  const explained = tables.map(({ codes }) =>
    [...uses].reduce((sum, [code, cells]) => sum + (codes.has(letterOf(code)) ? cells : 0), 0),
  );
  const best = tables.filter((_, place) => explained[place] === Math.max(...explained));
  const kindOf = (usual: Usual | undefined): string | undefined =>
    usual && ('absence' in usual ? usual.absence : 'shift');
  return (code) => {
    const meanings = best.map(({ codes }) => codes.get(letterOf(code)));
    const first = meanings.find(Boolean);
    if (!first || meanings.some((each) => each && kindOf(each) !== kindOf(first))) return undefined;
    if ('absence' in first) return first;
    // A name in one of several languages would be a guess at the language.
    const isOne = best[0].locale === 'en' || best.every(({ locale }) => locale === best[0].locale);
    const isDisputed =
      best[0].locale === 'en' && foldWord(code) === 'e' && best.some((each) => !each.codes.has('l'));
    return { name: isOne && !isDisputed ? first.name + (/\d$/.exec(code)?.[0].padStart(2) ?? '') : code };
  };
}
