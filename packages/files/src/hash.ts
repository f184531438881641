/** A few characters that tell texts apart. They go into calendars' ids, so they must never change. */
export function hashOf(text: string): string {
  const hash = Array.from(text).reduce(
    (sum, character) => Math.imul(sum ^ (character.codePointAt(0) ?? 0), 16_777_619),
    2_166_136_261,
  );
  return (hash >>> 0).toString(36);
}
