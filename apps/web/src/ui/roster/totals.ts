// The totals at the end of each person's row.
import { ACCOUNT, TOTALS } from '@rotaguard/scenario/internal';
import { rounded, signed } from '../../ward/accounts.js';
import type { Board } from '../../ward/board.js';
import type { RosterDesk } from '../desk.js';

const WHOLE = [...ACCOUNT, 'Nights', 'Weekends'] as const;
const BRIEF = ['Worked', 'Balance', 'Nights', 'Weekends'] as const;

export const plainTotals = (board: Board, person: number): string[] =>
  board.row(person).totals.map((total) => String(rounded(total)));

/** Where anyone has a contract, the account of hours takes the place of the hours. It comes with the check of the rules. */
export function totalsIn(
  { board, view, check }: RosterDesk,
  isBrief: boolean,
): { readonly headings: readonly string[]; of(person: number): string[] } {
  const { hours } = check.value ?? {};
  const { everyone, staff } = view.input;
  const hasContracts =
    [everyone, ...staff].some((each) => each?.fte !== undefined) ||
    [...(hours?.values() ?? [])].some(({ due }) => due !== undefined);
  if (!hasContracts) return { headings: TOTALS, of: (person) => plainTotals(board, person) };
  const headings = isBrief ? BRIEF : WHOLE;
  function of(person: number): string[] {
    const [worked, nights, weekends] = plainTotals(board, person);
    const { due, excused = 0, carried = 0, balance } = hours?.get(board.ids.staff[person]) ?? {};
    const cells = {
      Contract: due === undefined ? '' : String(rounded(due)),
      Worked: worked,
      Leave: String(rounded(excused) || ''),
      Carried: rounded(carried) === 0 ? '' : signed(carried),
      // Days that are still to be planned would show as hours that are owed.
      Balance:
        balance === undefined || board.isRostered.includes(false, board.emptyDays) ? '' : signed(balance),
      Nights: nights,
      Weekends: weekends,
    };
    return headings.map((heading) => cells[heading]);
  }
  return { headings, of };
}
