// What is drawn under and over a plot's lines.

/** @typedef {InstanceType<typeof uPlot>} Plot */

/** The space to the right of the frame for short names, in CSS pixels. */
export const MARGIN = 28;

const ROW_HEIGHT = 11;

/** @param {string} name */
export const themeColour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

/**
 * Returns drawing functions that work in CSS pixels. `x` and `y` convert from the units of the axes.
 * @param {Plot} plot
 * @param {boolean} beyond whether drawing is allowed above the frame and in its margin
 */
function pen(plot, beyond) {
  const [above, beside] = beyond ? [16, MARGIN] : [0, 0];
  const { ctx, bbox } = plot;
  const ratio = uPlot.pxRatio;
  const [left, top, width, height] = [bbox.left, bbox.top, bbox.width, bbox.height].map((pixels) => pixels / ratio);
  ctx.save();
  ctx.scale(ratio, ratio);
  ctx.beginPath();
  ctx.rect(left, top - above, width + beside, height + above);
  ctx.clip();
  ctx.font = "600 11px system-ui, sans-serif";
  ctx.textBaseline = "middle";
  ctx.lineJoin = "round";
  /** @type {(pixels: number) => number} */
  const clamp = (pixels) => Math.max(-1e5, Math.min(1e5, pixels));
  return {
    left,
    top,
    right: left + width,
    bottom: top + height,
    x: (/** @type {number} */ value) => clamp(left + plot.valToPos(value, "x")),
    y: (/** @type {number} */ value) => clamp(top + plot.valToPos(value, "y")),
    /** @type {(points: number[][], colour: string, lineWidthPx: number, dash?: number[]) => void} */
    line(points, colour, lineWidthPx, dash = []) {
      ctx.beginPath();
      points.forEach(([x, y]) => ctx.lineTo(x, y));
      Object.assign(ctx, { strokeStyle: colour, lineWidth: lineWidthPx });
      ctx.setLineDash(dash);
      ctx.stroke();
    },
    /** @type {(points: number[][], colour: string, opacity: number) => void} */
    area(points, colour, opacity) {
      ctx.beginPath();
      points.forEach(([x, y]) => ctx.lineTo(x, y));
      Object.assign(ctx, { fillStyle: colour, globalAlpha: opacity });
      ctx.fill();
      ctx.globalAlpha = 1;
    },
    /** @type {(text: string, x: number, y: number, colour: string) => void} */
    text(text, x, y, colour) {
      Object.assign(ctx, { fillStyle: colour, strokeStyle: themeColour("card"), lineWidth: 3, textAlign: "left" });
      ctx.setLineDash([]);
      ctx.strokeText(text, x, y);
      ctx.fillText(text, x, y);
    },
    done: () => ctx.restore(),
  };
}

/**
 * Draws the bands, limits and forecasts, which lie under the lines.
 * @param {Plot} plot
 * @param {Picture} picture
 */
export function drawUnderLines(plot, picture) {
  const draw = pen(plot, false);
  const opacity = 0.2 / picture.lines.length ** 0.8;
  for (const { x, y, colour, band, limits = [], forecastEnd } of picture.lines) {
    if (band) {
      const known = x.map((_, i) => i).filter((i) => band.lower[i] !== null);
      /** @type {(values: Maybe[]) => number[][]} */
      const edge = (values) => known.map((i) => [draw.x(x[i]), draw.y(values[i] ?? Infinity)]);
      draw.area([...edge(band.lower), ...edge(band.upper).reverse()], colour, opacity);
    }
    limits.forEach((limit) =>
      draw.line(
        [
          [draw.left, draw.y(limit)],
          [draw.right, draw.y(limit)],
        ],
        colour,
        1,
        [6, 4],
      ),
    );
    const last = y.findLastIndex((value) => value !== null);
    if (forecastEnd && limits.length > 0 && last >= 0 && picture.showLimits) {
      const value = y[last] ?? 0;
      const level = draw.y(
        limits.reduce((one, other) => (Math.abs(one - value) <= Math.abs(other - value) ? one : other)),
      );
      const from = [draw.x(x[last]), draw.y(value)];
      const bar = [
        [Math.max(from[0], draw.x(forecastEnd.lower)), level],
        [Math.max(from[0], draw.x(forecastEnd.upper)), level],
      ];
      draw.area([from, ...bar], colour, opacity);
      draw.line(bar, colour, 3);
      const at = Math.max(from[0], draw.x(forecastEnd.median));
      draw.line([from, [at, level]], colour, 1, [2, 3]);
      draw.area(
        [
          [at - 6, level],
          [at, level - 6],
          [at + 6, level],
          [at, level + 6],
        ],
        colour,
        1,
      );
    }
  }
  draw.done();
}

/**
 * Draws events, ends and names over the lines. With the names, no line depends on its colour alone.
 * @param {Plot} plot
 * @param {Picture} picture
 */
export function drawOverLines(plot, picture) {
  const draw = pen(plot, true);
  /** @type {{at: number, letters: Set<string>}[]} */
  const clusters = [];
  for (const { x, letter } of picture.marks ?? []) {
    const [at, last] = [draw.x(x), clusters.at(-1)];
    if (last && at - last.at < 4 + 8 * last.letters.size) {
      last.letters.add(letter);
    } else if (at >= draw.left && at <= draw.right) {
      clusters.push({ at, letters: new Set(letter) });
    }
  }
  for (const { at, letters } of clusters) {
    const colour = themeColour(letters.has("T") ? "alarm" : "quiet");
    draw.line(
      [
        [at, draw.top],
        [at, draw.bottom],
      ],
      colour,
      1,
      [1, 3],
    );
    draw.text([...letters].join(""), Math.max(draw.left, at - 4), draw.top - 7, colour);
  }
  /** @type {{name: string, colour: string, y: number, width: number, left: number}[]} */
  const labels = [];
  for (const line of picture.lines) {
    const last = line.x.reduce(
      (best, x, i) =>
        line.y[i] !== null && draw.x(x) <= draw.right + 1 && draw.y(line.y[i] ?? 0) >= draw.top && !(x < line.x[best])
          ? i
          : best,
      -1,
    );
    if (last < 0) {
      continue;
    }
    const [x, y] = [draw.x(line.x[last]), draw.y(line.y[last] ?? 0)];
    if (typeof line.end === "number" && draw.x(line.end) <= draw.right) {
      const at = draw.x(line.end);
      [4, -4].forEach((rise) =>
        draw.line(
          [
            [at - 4, y - rise],
            [at + 4, y + rise],
          ],
          line.colour,
          2,
        ),
      );
    }
    const name = line.name.length > 16 ? `${line.name.slice(0, 15)}…` : line.name;
    const width = 7 * name.length + 8;
    labels.push({ name, colour: line.colour, y, width, left: x + width < draw.right + MARGIN ? x + 7 : x - width });
  }
  // Names are placed from the bottom up, so that close names keep the order of their lines.
  labels
    .sort((a, b) => b.y - a.y)
    .forEach((label, i) => {
      const beneath = labels
        .slice(0, i)
        .filter((other) => other.left < label.left + label.width && label.left < other.left + other.width);
      label.y = Math.min(label.y, draw.bottom - ROW_HEIGHT / 2, ...beneath.map((other) => other.y - ROW_HEIGHT));
      if (labels.length > 1 && label.y > draw.top - ROW_HEIGHT) {
        draw.text(label.name, label.left, label.y, label.colour);
      }
    });
  draw.done();
}
