import { listOf } from '@rotaguard/scenario/internal';
import { TUNING } from '../tuning.js';
import { changeDuty } from './change-duty.js';
import type { Move, Picker } from './move.js';
import { moveTest } from './move-test.js';
import { swapDays, swapPlaces, swapTeams } from './swap-days.js';
import { swapRooms } from './swap-rooms.js';

const MOVES = { swapDays, swapTeams, swapPlaces, swapRooms, changeDuty, moveTest };

/** How often each move is made, relative to the others. */
export type MoveMix = Partial<Record<keyof typeof MOVES, number>>;

/** One move that draws from a mix. */
export function mixMoves(pick: Picker, mix: MoveMix): Move {
  const { random } = pick;
  const entries = Object.entries(mix).filter(([, weight]) => weight > 0);
  const moves = listOf(entries.length, (index) => MOVES[entries[index][0] as keyof typeof MOVES](pick));
  let total = 0;
  const upTo = Float64Array.from(entries, ([, weight]) => (total += weight));
  // Moves read the teams as last kept, so two of them together could change a head count.
  const again = mix.swapDays ? TUNING.chainMoves : 0;
  return () => {
    if (pick.days.length === 0) return;
    do {
      const draw = total * random.fraction();
      let index = 0;
      while (upTo[index] <= draw) index++;
      moves[index]();
    } while (again > 0 && random.fraction() < again);
  };
}
