const MILLISECONDS_OF_A_PAUSE = 800;

let lastInputAt = -Infinity;
function note({ target }: Event): void {
  if ((target as Element).closest('[role=grid], .editor')) lastInputAt = performance.now();
}
for (const type of ['keydown', 'pointerdown']) addEventListener(type, note, true);

/**
 * Waits until the user's hands are off the roster. A plan keeps the cores busy, so all other work would hold up what
 * they type, and a new roster would move under their pointer.
 */
export async function untilPause(): Promise<void> {
  const left = (): number => lastInputAt + MILLISECONDS_OF_A_PAUSE - performance.now();
  while (left() > 0) await new Promise((resolve) => setTimeout(resolve, left()));
}
