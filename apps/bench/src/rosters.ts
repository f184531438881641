import { range, type Roster } from '@rotaguard/scenario';

/**
 * A roster from lines in which each digit is a room from 1, or 0 for a day off. It is repeated `copies` times,
 * each time for the next people in the next rooms.
 */
export function repeated(lines: readonly string[], copies: number): Roster {
  const rooms = Math.max(...Array.from(lines.join(''), Number));
  return range(copies).flatMap((copy) =>
    lines.map((line, place) => ({
      person: copy * lines.length + place,
      pattern: Uint8Array.from(line, (digit) => Math.sign(Number(digit))),
      rooms: Int16Array.from(line, (digit) => (digit === '0' ? -1 : copy * rooms + Number(digit) - 1)),
    })),
  );
}

const trios = (...lines: string[]): string[] => lines.flatMap((line) => [line, line, line]);

/** The rosters of the thesis's figures, for one room or one pair of rooms. */
export const FIGURES = {
  '4.1': ['10111001011100', '11010001101000', '11101001110100', '01111000111100'],
  '4.2': ['11111001001100', '11110000111100', '00001001111100', '11111001110000'],
  '4.3': ['11111001100100', '11111000011100', '00001001111100', '11110001111000'],
  '4.4': [
    '11110001111100',
    '22222002220200',
    '11111001101100',
    '22222000222200',
    '22222002222000',
    '11111001011100',
    '00001002112200',
  ],
  '4.5': [
    '01111001111100',
    '22220002222200',
    '11101001111100',
    '20222002222200',
    '22222000222200',
    '11011001111100',
    '12112002000000',
  ],
  '4.12': trios('11001001001100', '00110000110000'),
};

export const WEEK_ON_WEEK_OFF = trios('11111000000000', '00000001111100');
