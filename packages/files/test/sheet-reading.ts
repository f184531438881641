import { InputError } from '@rotaguard/files';
import { readOwnSheet } from '@rotaguard/files/internal';
import { range } from '@rotaguard/scenario';

export const csv = (rows, layout = undefined) => ({
  name: 'ward.csv',
  bytes: Buffer.from(
    typeof rows === 'string' ? rows : rows.map((cells) => cells.map((cell) => `"${cell}"`).join()).join('\n'),
  ),
  layout,
});
export async function read(source) {
  const sheet = await readOwnSheet([source]);
  const { file: made, policy } =
    sheet.outcome instanceof InputError ? { file: undefined, policy: undefined } : sheet.outcome;
  return {
    ...sheet,
    input: made?.input,
    scenario: made?.scenario,
    policy,
    names: sheet.roster?.people.map(({ name }) => name),
    days: Object.fromEntries(
      sheet.roster?.people.map(({ name, days }) => [name, days.map((codes) => codes.join('+')).join()]) ?? [],
    ),
    codes: Object.fromEntries(sheet.found?.codes.map((each) => [each.code, each]) ?? []),
    asked: sheet.doubts.map(({ code }) => code),
    worked: policy?.roster.flatMap(({ pattern }) => [...pattern]).filter(Boolean).length,
  };
}
export const march = (days, from = 1) =>
  range(days).map((day) => `2027-03-${String(from + day).padStart(2, '0')}`);
export const WEEK = `Name,${march(7)}`;
