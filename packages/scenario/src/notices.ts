import { type Calendar, dateOf, shortDate } from './calendar.js';

/** Keys and list positions, from the top of a scenario down to a field. */
export type Path = readonly (string | number)[];

/** A message as data. Its parameters are plain JSON, with names in place of indices. */
export interface Coded {
  readonly code: string;
  readonly params: Readonly<Record<string, unknown>>;
}

/** A broken rule, a warning, a conflict or a bad input. Each that Rotaguard makes has a code and parameters. */
export interface Notice extends Partial<Coded> {
  /** In the command's words, which may change. A program should go by the code. */
  readonly message: string;
}

/** A notice about one place in a scenario. */
export interface Problem extends Notice {
  readonly path: Path;
}

/** A day among a message's parameters. */
export interface Day {
  /** From 0. */
  readonly index: number;
  readonly date?: string;
}

export function dayOf(calendar: Pick<Calendar, 'days' | 'start'>, index: number): Day {
  return { index, date: dateOf(calendar, index) };
}

/** The command speaks to someone who edits a scenario file, and the page to someone who has never seen one. */
export type Audience = 'command' | 'page';

/** What a wording uses for the parts that it shares with others. */
export interface Voice {
  readonly isPage: boolean;
  readonly day: (day: Day) => string;
  readonly say: (inner: Coded) => string;
}

/** One text for both audiences, or one for each. */
export type Text = string | Readonly<Record<Audience, string>>;
export type Wording = Text | ((params: never, voice: Voice) => Text);

/** A code of some words, and its parameters if it has any. */
export type Saying<Words, Code extends keyof Words = keyof Words> = Code extends unknown
  ? Words[Code] extends (params: infer Params, voice: Voice) => Text
    ? object extends Params
      ? [code: Code, params?: Params]
      : [code: Code, params: Params]
    : [code: Code]
  : never;

/** The words for some codes, and for those of the catalogues that it builds on. */
export class Catalogue<Words extends Readonly<Record<string, Wording>>> {
  readonly words: Readonly<Partial<Record<string, Wording>>>;

  constructor(words: Words, ...others: readonly Pick<Catalogue<never>, 'words'>[]) {
    this.words = others.reduce((all, other) => ({ ...other.words, ...all }), words);
  }

  notice(...[code, params = {}]: Saying<Words>): Required<Notice> {
    const coded = { code, params } as Coded;
    return { ...coded, message: this.text(coded, 'command') };
  }

  /** For the page it is a whole sentence. A notice whose code is not known keeps its message. */
  say({ code = '', params = {}, message }: Notice, audience: Audience): string {
    if (!Object.hasOwn(this.words, code)) return message;
    const text = this.text({ code, params }, audience);
    if (audience === 'command') return text;
    const first = startsWithName(text, params) ? text.charAt(0) : text.charAt(0).toUpperCase();
    return first + text.slice(1) + ('.?'.includes(text.slice(-1)) ? '' : '.');
  }

  voice(audience: Audience): Voice {
    const isPage = audience === 'page';
    return {
      isPage,
      day({ index, date }) {
        const short = shortDate({ days: 1, start: date }, date ? 0 : index);
        return isPage && date ? short : `day ${index + 1} (${short})`;
      },
      say: (inner) => this.text(inner, audience),
    };
  }

  private text({ code, params }: Coded, audience: Audience): string {
    const wording = this.words[code] ?? code;
    const text = typeof wording === 'function' ? wording(params as never, this.voice(audience)) : wording;
    return typeof text === 'string' ? text : text[audience];
  }
}

/** A name keeps its spelling at the start of a sentence too. */
function startsWithName(text: string, value: unknown): boolean {
  if (typeof value === 'string') return [' ', ',', ':'].some((after) => text.startsWith(value + after));
  return value instanceof Object && Object.values(value).some((each) => startsWithName(text, each));
}
