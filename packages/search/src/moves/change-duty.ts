import { NO_ROOM, REST } from '@rotaguard/scenario';
import { TUNING } from '../tuning.js';
import type { Move, Picker } from './move.js';

/** Someone takes another duty. Often someone else makes up for it in that room, or they do on another day. */
export function changeDuty(pick: Picker): Move {
  const { random, state } = pick;
  const { shifts, rooms } = state.scenario;
  return () => {
    const day = pick.startDay();
    const a = pick.startPerson(day);
    const duty = state.lines[a].pattern[day];
    const own = state.lines[a].rooms[day];
    const room =
      own === NO_ROOM || random.fraction() < TUNING.changeToOtherRoom ? random.below(rooms.length) : own;
    const kind = random.below(3);
    state.set(a, day, random.below(shifts.length + 1), room);
    if (kind === 1) {
      // Two half days can become a whole one, so this need not be someone whom they meet.
      const inRoom = state.teams[day][room];
      const b = inRoom.length > 0 && random.below(2) ? random.pick(inRoom) : pick.acquaintanceOf(a, day);
      state.set(b, day, random.below(shifts.length + 1), room);
    }
    if (kind === 2) state.set(a, pick.day(), duty === REST ? REST : 1 + random.below(shifts.length), room);
  };
}
