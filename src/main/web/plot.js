// Draws pictures with uPlot.

import { make, symbol } from "./dom.js";
import { date, number } from "./format.js";
import { drawOverLines, MARGIN, drawUnderLines, themeColour } from "./marks.js";

const HEIGHT = 260;

/** Below this many readings in view, each gets a dot. */
const FEW_POINTS = 60;

/** @typedef {{figure: HTMLElement, plot: InstanceType<typeof uPlot>, shape: string, picture: Picture}} Shown */

/** @type {Map<HTMLElement, Map<string, Shown>>} */
const containers = new Map();

/** @param {number} index */
export function colour(index) {
  const palette = themeColour("series").split(",");
  return palette[index % palette.length].trim();
}

/**
 * Keeps each plot whose lines are the same, so that a cursor or a drag survives new data.
 * @param {HTMLElement} container
 * @param {Picture[]} pictures
 */
export function showPictures(container, pictures) {
  if (!containers.has(container)) {
    new ResizeObserver(() =>
      containers
        .get(container)
        ?.forEach(({ figure, plot }) => plot.setSize({ width: figure.clientWidth, height: HEIGHT })),
    ).observe(container);
  }
  const before = containers.get(container) ?? new Map();
  const now = new Map();
  pictures.forEach((picture, i) => {
    const shape = JSON.stringify([
      i,
      picture.xLabel,
      picture.unit,
      picture.logY,
      picture.lines.map((line) => [line.name, line.colour]),
    ]);
    let shown = before.get(picture.key);
    if (shown?.shape === shape) {
      before.delete(picture.key);
      shown.picture = picture;
      shown.plot.setData(table(picture));
    } else {
      shown = create(container, i, picture, shape);
    }
    shown.figure.dataset.points = String(shown.plot.data[0].length);
    now.set(picture.key, shown);
  });
  for (const { figure, plot } of before.values()) {
    plot.destroy();
    figure.remove();
  }
  containers.set(container, now);
}

/**
 * Returns one column for each line, over all lines' x. Null is a failed reading, and undefined is no reading.
 * @param {Picture} picture
 */
function table(picture) {
  return uPlot.join(
    picture.lines.map((line) => {
      const order = line.x
        .map((_, i) => i)
        .filter((i) => !picture.logX || line.x[i] > 0)
        .sort((a, b) => line.x[a] - line.x[b]);
      // A join keeps only the last reading at each x, so equal x (as in a program's pass) are moved slightly apart.
      let before = -Infinity;
      return [
        order.map((i) => (before = Math.max(line.x[i], before + Math.abs(line.x[i]) * 1e-14 + 1e-14))),
        order.map((i) => (picture.logY && (line.y[i] ?? 0) <= 0 ? null : line.y[i])),
      ];
    }),
  );
}

/**
 * @param {HTMLElement} container
 * @param {number} position
 * @param {Picture} picture
 * @param {string} shape
 * @returns {Shown}
 */
function create(container, position, picture, shape) {
  const figure = make("figure", {}, make("h3", {}, ...symbol(picture.title), picture.unit ? ` (${picture.unit})` : ""));
  figure.dataset.key = picture.key;
  container.insertBefore(figure, container.children[position] ?? null);
  const shown = /** @type {Shown} */ ({ figure, shape, picture });
  const axis = {
    stroke: themeColour("quiet"),
    grid: { stroke: themeColour("line"), width: 1 },
    ticks: { show: false },
  };
  /** @type {(plot: unknown, values: Maybe[]) => string[]} */
  const labels = (_, values) => values.map((value) => (value === null ? "" : number(value, 12)));
  /** @type {(plot: unknown, values: number[]) => Maybe[]} */
  const decades = (_, values) =>
    values.map((value) => (Math.abs(Math.log10(value) - Math.round(Math.log10(value))) < 1e-9 ? value : null));
  const logarithmic = { filter: decades, grid: { ...axis.grid, filter: decades } };
  shown.plot = new uPlot(
    {
      width: figure.clientWidth,
      height: HEIGHT,
      padding: [16, MARGIN, 0, 0],
      focus: { alpha: 0.25 },
      cursor: {
        y: false,
        drag: { x: true, y: false, setScale: !picture.onZoom },
        dataIdx: (plot, line, closest) => nearest(plot.data[line], closest),
      },
      scales: {
        x: picture.logX
          ? { time: false, distr: 3 }
          : { time: Boolean(picture.time), range: (_, low, high) => shown.picture.xRange ?? [low, high] },
        y: picture.logY ? { distr: 3 } : { range: (_, low, high) => yRange(shown.picture, low, high) },
      },
      axes: [
        {
          ...axis,
          size: picture.time ? 44 : 26,
          space: picture.time ? 90 : 70,
          label: picture.xLabel,
          labelSize: 18,
          labelFont: "12px system-ui, sans-serif",
          ...(picture.time
            ? {
                values: (_, values) =>
                  values.map((value) =>
                    date(value * 1000, true)
                      .split(" ")
                      .reverse()
                      .join("\n"),
                  ),
              }
            : { values: labels }),
          ...(picture.wholeX
            ? { incrs: Array.from({ length: 15 }, (_, power) => [1, 2, 5].map((step) => step * 10 ** power)).flat() }
            : {}),
          ...(picture.logX ? logarithmic : {}),
        },
        {
          ...axis,
          values: labels,
          size: (_, values) => 16 + 7 * Math.max(4, ...(values ?? []).map((text) => text.length)),
          ...(picture.logY ? logarithmic : {}),
        },
      ],
      series: [
        {
          label: picture.xLabel,
          value: (_, value) => (value === null ? "" : picture.time ? date(value * 1000, true) : number(value, 12)),
        },
        ...picture.lines.map((line, i) => ({
          label: line.name,
          stroke: line.colour,
          width: line.dotsOnly ? 0 : 1.4,
          points: {
            show: () => Boolean(shown.picture.lines[i].dots) || shown.picture.lines[i].x.length <= FEW_POINTS,
            size: line.open ? 8 : 5,
            width: 1.5,
            fill: line.open ? themeColour("card") : line.colour,
          },
          /** @type {(plot: unknown, value: Maybe, series: number, index: Maybe) => string} */
          value: (_plot, value, _series, index) =>
            value === null && index !== null ? "failed" : typeof value === "number" ? number(value, 6) : "",
        })),
      ],
      hooks: {
        drawAxes: [(plot) => drawUnderLines(plot, shown.picture)],
        draw: [(plot) => drawOverLines(plot, shown.picture)],
        setSelect: [
          (plot) => {
            const { left, width } = plot.select;
            if (width > 4 && shown.picture.onZoom) {
              shown.picture.onZoom([plot.posToVal(left, "x"), plot.posToVal(left + width, "x")]);
              plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
            }
          },
        ],
      },
    },
    table(picture),
    figure,
  );
  shown.plot.over.addEventListener("dblclick", () => shown.picture.onZoom?.(null));
  shown.plot.ctx.canvas.setAttribute("role", "img");
  shown.plot.ctx.canvas.setAttribute(
    "aria-label",
    `${picture.title} against ${picture.xLabel}. The numbers are in the downloads.`,
  );
  return shown;
}

/**
 * Finds the nearest index at which a line has a point, because thinned lines have points at different x.
 * @param {ArrayLike<number | null | undefined>} values
 * @param {number} index
 */
function nearest(values, index) {
  for (let step = 0; step <= values.length / 50; step++) {
    const found = [index - step, index + step].find((i) => values[i] !== undefined);
    if (found !== undefined) {
      return found;
    }
  }
  return index;
}

/**
 * @param {Picture} picture
 * @param {Maybe} low
 * @param {Maybe} high
 * @returns {[number, number]}
 */
function yRange(picture, low, high) {
  const inView = [low, high, ...(picture.showLimits ? picture.lines.flatMap((line) => line.limits ?? []) : [])].filter(
    (value) => value !== null,
  );
  if (picture.yRange || inView.length === 0) {
    return picture.yRange ?? [0, 1];
  }
  const min = Math.min(...inView);
  const max = Math.max(...inView);
  const margin = (max - min) * 0.07 || Math.abs(max) * 0.01 || 1;
  return [min - margin, max + margin];
}
