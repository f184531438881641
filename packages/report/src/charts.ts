import * as Plot from '@observablehq/plot';
import type { Estimate } from '@rotaguard/risk';
import { Html, html } from './html.js';
import { formatFigure } from './words.js';

/** Okabe and Ito's colours. A shape, a dash or a label always tells the series apart too. */
const COLOURS = ['#0072B2', '#D55E00', '#009E73', '#CC79A7', '#E69F00', '#56B4E9', '#000000', '#777777'];
const WIDTH = 760;

/** Charts are drawn in a DOM: the page's own, or in Node one such as linkedom's. */
export interface Drawing {
  readonly document: Document;
}

export function plot({ document }: Drawing, title: string, options: Plot.PlotOptions): Html {
  const svg = Plot.plot({
    document,
    width: WIDTH,
    style: { fontSize: '13px', background: 'white' },
    ariaLabel: title,
    ...options,
  });
  svg.setAttribute('role', 'img');
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  // Its marks have labels for programmers, which a screen reader should not hear.
  for (const mark of Array.from(svg.querySelectorAll('[aria-label]'))) mark.removeAttribute('aria-label');
  return new Html(svg.outerHTML);
}

export function figure(title: string, chart: Html): Html {
  return html`<figure><figcaption>${title}</figcaption>${chart}</figure>`;
}

export function marginFor(labels: readonly string[], fontSize = 13): number {
  return 16 + 0.62 * fontSize * labels.reduce((most, label) => Math.max(most, shorten(label).length), 4);
}

export function shorten(label: string): string {
  return label.length > 32 ? `${label.slice(0, 31)}…` : label;
}

/** Bars from zero, each with its 95% interval and its figure. */
export function barChart(
  drawing: Drawing,
  title: string,
  bars: readonly (Estimate & { readonly name: string })[],
): Html {
  const data = bars.map((bar, index) => {
    const reach = Number.isFinite(bar.standardError) ? 1.96 * bar.standardError : 0;
    return {
      index,
      value: bar.value,
      low: bar.value - reach,
      high: bar.value + reach,
      text: formatFigure(bar),
    };
  });
  const chart = plot(drawing, title, {
    height: 36 + (bars.length > 12 ? 19 : 30) * bars.length,
    marginLeft: marginFor(bars.map(({ name }) => name)),
    marginRight: 130,
    x: { grid: true, label: null, ticks: 6, domain: [0, Math.max(1e-9, ...data.map(({ high }) => high))] },
    y: {
      type: 'band',
      label: null,
      tickSize: 0,
      padding: 0.25,
      tickFormat: (index: number) => shorten(bars[index].name),
    },
    marks: [
      Plot.barX(data, { y: 'index', x: 'value', fill: '#7DB8DD' }),
      Plot.ruleY(data, { y: 'index', x1: 'low', x2: 'high', strokeWidth: 2.5 }),
      Plot.text(data, { y: 'index', x: 'high', text: 'text', dx: 8, textAnchor: 'start' }),
    ],
  });
  return figure(title, chart);
}

export interface Series {
  readonly name: string;
  /** A point with no `y` breaks the line. If it has a `mark`, that is written at the foot of the chart. */
  readonly points: readonly {
    readonly x: number;
    readonly y?: number;
    readonly standardError?: number;
    readonly mark?: string;
  }[];
  readonly isDashed?: boolean;
  /** Series with the same number share a colour. The default is each its own. */
  readonly colour?: number;
}

const SYMBOLS = ['circle', 'square', 'triangle', 'diamond', 'star', 'cross', 'wye'];

/** Lines with their key beside them, as one SVG. */
export function lineChart(
  drawing: Drawing,
  labels: { x: string; y: string; isLogarithmic?: boolean },
  series: readonly Series[],
): Html {
  const xs = [...new Set(series.flatMap(({ points }) => points.map(({ x }) => x)))];
  const marked = series.filter(({ points }) => points.some(({ mark }) => mark));
  const marks = series.flatMap((each, index) => {
    const { name, points, isDashed, colour = index } = each;
    const stroke = COLOURS[colour % COLOURS.length];
    const known = points.flatMap(({ x, y, standardError = 0 }) =>
      y === undefined ? [] : [{ x, y, low: y - 1.96 * standardError, high: y + 1.96 * standardError }],
    );
    const dot = {
      stroke,
      fill: isDashed ? 'white' : stroke,
      symbol: SYMBOLS[colour % SYMBOLS.length],
      r: xs.length > 40 ? 2 : 3.5,
    };
    const key = { frameAnchor: 'top-right', dy: 8 + 19 * index } as const;
    return [
      Plot.line(
        points.map(({ x, y }) => [x, y ?? NaN]),
        { stroke, strokeDasharray: isDashed ? '5 4' : undefined },
      ),
      Plot.ruleX(known, { x: 'x', y1: 'low', y2: 'high', stroke }),
      Plot.dot(known, { x: 'x', y: 'y', ...dot }),
      Plot.text(
        points.filter(({ mark }) => mark),
        {
          x: 'x',
          text: 'mark',
          fill: stroke,
          fontSize: 11,
          frameAnchor: 'bottom',
          dy: -4 - 13 * marked.indexOf(each),
        },
      ),
      Plot.dot([0], { ...dot, ...key, r: 4, dx: 44 }),
      Plot.text([shorten(name)], { ...key, dy: key.dy - 7, dx: 54, textAnchor: 'start' }),
    ];
  });
  return plot(drawing, `${labels.y} by ${labels.x.toLowerCase()}`, {
    height: Math.max(320, 80 + 19 * series.length),
    marginLeft: 60,
    marginTop: 34,
    marginBottom: 46,
    marginRight: 50 + marginFor(series.map(({ name }) => name)),
    x: {
      label: labels.x,
      labelArrow: 'none',
      labelAnchor: 'center',
      inset: 28,
      ...(xs.length <= 10 && { ticks: xs, tickFormat: String }),
    },
    y: {
      label: labels.y,
      labelArrow: 'none',
      grid: true,
      insetBottom: 6 + 14 * marked.length,
      nice: true,
      ...(labels.isLogarithmic && { type: 'log', ticks: 4, tickFormat: '~g' }),
    },
    marks,
  });
}
