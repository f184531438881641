import { analyse } from 'chardet';
import { FILE_WORDS } from './catalogue/index.js';
import { refuse, type Warning } from './errors.js';

interface Encoded {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly encoding?: string;
  readonly onWarning?: (warning: Warning) => void;
}

/** Capitals in the wrong places give these away, so one that shows no fault is likelier than any other. */
const ALPHABETS = ['1252', '1250', '1251', '1253', '1254', '1257'].map((number) => `windows-${number}`);
const OTHERS = ['shift_jis', 'euc-kr', 'gb18030', 'big5', 'windows-1255', 'windows-1256', 'windows-874'];

/** What text has when it is read in the wrong code page, and hardly ever in the right one. */
const GARBLED = [
  /[\ufffd\u0080-\u009f\ue000-\uf8ff\uff61-\uff9f]/gu,
  // A symbol that touches a letter.
  /(?<=\p{L})[^\p{ASCII}\p{L}\p{M}\s‘’“”«»–—…°·\u3000-\u303f\uff00-\uff60]|[^\p{ASCII}\p{L}\p{M}\s‘’“”«»–—…°·¿¡\u3000-\u303f\uff00-\uff60](?=\p{L})/gu,
  /(?:(?!\p{ASCII})\p{sc=Latin}){4}/gu,
  /[a-z][\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Thai}\p{sc=Han}\p{sc=Hangul}]|[\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Thai}\p{sc=Han}\p{sc=Hangul}][a-z]/gu,
  /\p{Ll}(?!\p{ASCII})\p{Lu}|(?<=\p{L})[ªºµ](?=\p{L})/gu,
];

export function decode(source: Encoded): string {
  const { bytes } = source;
  const startsWith = (...mark: number[]): boolean => mark.every((byte, index) => bytes[index] === byte);
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff))
    return decodeUtf32(bytes, bytes[0] === 0xff);
  // Without a mark, UTF-16 shows in the zero half of each Latin letter.
  const zerosAt = (parity: number): number =>
    bytes.subarray(0, 200).filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const many = Math.min(200, bytes.length) / 5;
  if (startsWith(0xff, 0xfe) || (zerosAt(1) > many && zerosAt(0) === 0))
    return new TextDecoder('utf-16le').decode(bytes);
  if (startsWith(0xfe, 0xff) || (zerosAt(0) > many && zerosAt(1) === 0))
    return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return decodeLegacy(source);
  }
}

function decodeLegacy({ name, bytes, encoding, onWarning }: Encoded): string {
  // Unless it streams, Node 20 decodes Windows-1252 as Latin-1, and loses € and Š.
  const readAs = (page: string, part = bytes): string => new TextDecoder(page).decode(part, { stream: true });
  if (bytes.includes(0)) return '\0';
  const lines = new TextDecoder().decode(bytes).split('\n');
  const first = lines.findIndex((line) => line.includes('\ufffd'));
  const place = `line ${first + 1}`;
  if (encoding !== undefined) {
    const text = readAs(encoding);
    if (text.includes('\ufffd')) refuse(name, place, 'text.wrongEncoding', { encoding });
    return text;
  }
  // Text in a code page has valid UTF-8 only by chance: seldom, and never for a whole line.
  const [strays, all] = [/\ufffd/g, /\P{ASCII}/gu].map((sign) => lines.join('').match(sign)?.length ?? 0);
  if (
    all > 3 * strays ||
    (strays < 4 && lines.some((line) => /\P{ASCII}/u.test(line) && !line.includes('\ufffd')))
  )
    refuse(name, place, 'text.strayByte');

  // The detector needs more text than a list of names has, so its ranking only breaks ties.
  const sample = bytes
    .subarray(Math.max(0, bytes.findIndex((byte) => byte > 127) - 1000))
    .subarray(0, 50_000);
  const matches = analyse(sample);
  const ranked = matches.map((match) => match.name.toLowerCase().replace('iso-8859-2', 'windows-1250'));
  const isSure = (page: string): boolean =>
    matches.some((match, place) => ranked[place] === page && match.confidence >= 30);
  const pages = [
    ...new Set([
      ALPHABETS[0],
      ...ranked.filter((page) => ALPHABETS.includes(page)),
      ...ALPHABETS,
      ...ranked.filter((page) => OTHERS.includes(page) && isSure(page)),
      ...OTHERS,
    ]),
  ];
  // Everyday Korean and simplified Chinese keep to pairs of bytes from these ranges.
  const USUAL: Partial<Record<string, RegExp>> = {
    'euc-kr': /[\xa1-\xc8][\xa1-\xfe]/g,
    gb18030: /[\xa1-\xf7][\xa1-\xfe]/g,
  };
  const raw = Array.from(sample, (byte) => String.fromCharCode(byte)).join('');
  const unusual = (usual?: RegExp): number =>
    usual ? (raw.replace(usual, '').match(/\P{ASCII}/gu)?.length ?? 0) : 0;
  const faults = pages.map((page) => {
    const text = readAs(page, sample);
    return GARBLED.reduce((count, sign) => count + (text.match(sign)?.length ?? 0), unusual(USUAL[page]));
  });
  const page = pages[faults.indexOf(Math.min(...faults))];
  const text = readAs(page);
  const word = /\p{L}*\P{ASCII}+\p{L}*/u.exec(text)?.[0].slice(0, 40) ?? '';
  onWarning?.({ file: name, place, ...FILE_WORDS.notice('text.guessedEncoding', { encoding: page, word }) });
  return text;
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return Array.from({ length: bytes.length >> 2 }, (_, index) => {
    const code = view.getUint32(4 * index, littleEndian);
    return code > 0x10ffff ? '\0' : String.fromCodePoint(code);
  }).join('');
}
