import { Component, type JSX } from 'preact';
import type { Board } from '../../ward/board.js';
import type { Run } from '../../ward/days.js';
import { isEqual } from '../../ward/equal.js';
import { classOf, totalCells, weekClass } from './table.js';

export const HEADER_ROWS = 2;

interface Props
  extends
    Pick<ReturnType<Board['row']>, 'days'>,
    Pick<Board, 'dayNames' | 'isShaded' | 'pastDays' | 'intoWeek'> {
  readonly totals: readonly string[];
  readonly person: number;
  readonly name: string;
  /** The days of their broken rules and missed wishes, if there are any. A rule about no one day has -1. */
  readonly broken?: readonly number[];
  readonly missed?: readonly number[];
  readonly selected?: Run;
  readonly activeDay?: number;
  /** Takes the place of the active day's code while one is being typed. */
  readonly input: JSX.Element | false;
}

/** One person's days. It is drawn again only when something in it has changed. */
export class Row extends Component<Props> {
  override shouldComponentUpdate(next: Props): boolean {
    return next.input !== false || this.props.input !== false || !isEqual(this.props, next);
  }

  render({ person, name, days, totals, dayNames, isShaded, pastDays, ...state }: Props): JSX.Element {
    const { broken, missed, selected, activeDay, input, intoWeek } = state;
    const cells = days.map((shown, day) => {
      const [isBroken, isMissed] = [broken, missed].map((list) => list?.includes(day));
      const isActive = day === activeDay;
      const words = [
        shown.name,
        shown.code,
        ...shown.marks.map((mark) => mark.words),
        isBroken && 'Breaks a rule',
        isMissed && 'Wish not met',
      ];
      return (
        <td
          key={day}
          id={`cell-${person}-${day}`}
          aria-selected={selected !== undefined && day >= selected[0] && day <= selected[1]}
          aria-label={`${name}, ${dayNames[day]}: ${words.filter(Boolean).join(', ')}`}
          class={`${classOf(shown, isShaded[day])}${weekClass(intoWeek, day)}${isBroken ? ' broken' : ''}${isMissed ? ' missed' : ''}${isActive ? ' active' : ''}${day < pastDays ? ' past' : ''}`}
          style={shown.tint && `background-color:${shown.tint}`}
        >
          {(isActive && input) || shown.code}
        </td>
      );
    });
    return (
      <tr aria-rowindex={HEADER_ROWS + person + 1}>
        <th scope="row" title={name} class={`${broken ? 'broken' : ''} ${selected ? 'chosen' : ''}`}>
          <span>{name}</span>
        </th>
        {cells}
        {totalCells(totals)}
      </tr>
    );
  }
}
