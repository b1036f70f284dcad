// Converts the server's chart data to the pictures that plot.js draws, in the units that are shown.

import { sentence } from "./format.js";
import { colour } from "./plot.js";

/** @type {Record<string, {label: string, size: number, narrowest: number}>} */
export const AXES = {
  cycle: { label: "cycle", size: 1, narrowest: 4 },
  stress_time_s: { label: "hours of stress", size: 3600, narrowest: 1 / 3600 },
  epoch_ms: { label: "time", size: 1000, narrowest: 2 },
};

/** The readings keep at least this fraction of the width, however far ahead a forecast is. */
const MIN_MEASURED_FRACTION = 0.4;

/**
 * @param {Charts} data
 * @param {string} axis
 * @returns {[number, number] | null} the range that has readings, or null if there are none
 */
export function extent(data, axis) {
  const ends = data.charts.flatMap((chart) =>
    chart.series.flatMap((line) => [...line.x.slice(0, 1), ...line.x.slice(-1), ...line.imported.x]),
  );
  return ends.length === 0
    ? null
    : [
        ends.reduce((a, b) => Math.min(a, b)) / AXES[axis].size,
        ends.reduce((a, b) => Math.max(a, b)) / AXES[axis].size,
      ];
}

/**
 * @param {Charts} data
 * @param {Status} status
 * @param {string} axis
 * @param {[number, number] | null} range null for the whole life
 * @param {Picture["onZoom"]} onZoom
 * @returns {Picture[]}
 */
export function pictures(data, status, axis, range, onZoom) {
  const { label, size, narrowest } = AXES[axis];
  /** @type {(values: number[]) => number[]} */
  const scaled = (values) => values.map((value) => value / size);
  const deviceIndexes = new Map(status.devices.map((device, i) => [device.device, i]));
  const colours = data.devices.map((life) => colour(deviceIndexes.get(life.device) ?? 0));
  const forecastEnds = data.devices.map((life) => forecastEnd(life, status, axis));
  const [first, last] = extent(data, axis) ?? range ?? [0, 0];
  const from = axis === "epoch_ms" ? first : 0;
  const width = Math.max(last - from, narrowest);
  const furthest = Math.max(
    last,
    ...forecastEnds.flatMap((end) => (end ? [end.lower, end.median, end.upper].filter(Number.isFinite) : [])),
  );
  // Devices differ in age, so events are placed by the device that has the most events.
  const marks = data.devices
    .map((life) => life.marks)
    .reduce((one, other) => (other.length > one.length ? other : one), []);
  /** @type {(to: number) => [number, number]} */
  const upTo = (to) =>
    range ? [Math.min(range[0], first), Math.max(range[1], last)] : [from, from + Math.max(to - from, width) * 1.01];
  const common = {
    xLabel: label,
    time: axis === "epoch_ms",
    wholeX: axis === "cycle",
    xRange: upTo(last),
    showLimits: !range,
    onZoom,
    marks: marks.map((mark) => ({ x: mark.x / size, letter: mark.kind[0].toUpperCase() })).sort((a, b) => a.x - b.x),
  };
  /** @type {Picture[]} */
  const all = data.charts.map(prefixed).map((chart) => ({
    ...common,
    key: chart.signal,
    title: chart.program ? chart.label : sentence(chart.label),
    unit: chart.unit,
    xRange: chart.indicator ? upTo(Math.min(furthest, from + width / MIN_MEASURED_FRACTION)) : common.xRange,
    lines: chart.series.flatMap((line, i) => {
      const end = data.devices[i].end;
      const own = {
        name: line.device,
        colour: colours[i],
        x: scaled(line.x),
        y: line.y,
        dots: chart.program || (chart.readout && line.x.length < 200),
        // A program may read a signal cold and hot in turn, so a line would be a zigzag.
        dotsOnly: chart.program,
        limits: line.limits,
        end: end === null || chart.readout || chart.program ? null : end / size,
        forecastEnd: endsOn(chart, line.device, status) ? forecastEnds[i] : null,
      };
      const imported = {
        name: `${line.device}, imported`,
        colour: colours[i],
        x: scaled(line.imported.x),
        y: line.imported.y,
        dots: true,
        dotsOnly: true,
        open: true,
      };
      return imported.x.length > 0 ? [own, imported] : [own];
    }),
  }));
  const lifeUnit = status.in_time ? 3600 : 1;
  /** @type {(values: Maybe[]) => Maybe[]} */
  const left = (values) => values.map((value) => (value === null ? null : value / lifeUnit));
  const lines = data.devices.map(({ device, forecasts }, i) => ({
    name: device,
    colour: colours[i],
    x: scaled(forecasts.x),
    y: left(forecasts.median),
    band: {
      lower: left(forecasts.lower.map((lower, at) => (forecasts.median[at] === null ? null : lower))),
      upper: left(forecasts.upper),
    },
  }));
  // Early forecasts can be far too long, and would flatten the rest.
  const medians = lines
    .flatMap((line) => line.y)
    .filter((value) => value !== null)
    .sort((a, b) => a - b);
  if (medians.length > 1) {
    const top = 2 * medians[Math.floor(medians.length * 0.75)] || 1;
    all.splice(all.findIndex((_, i) => data.charts[i].indicator) + 1, 0, {
      ...common,
      key: "forecasts",
      title: "Life left, with its 95 % band",
      unit: status.in_time ? "h" : "cycles",
      lines,
      yRange: [0, top],
      // A log scale is used if the shortest forecast would otherwise lie on the x axis.
      logY: top > 50 * (medians.find((size) => size > 0) ?? top),
    });
  }
  return all;
}

/**
 * Scales a chart to the unit prefix that suits its values, such as nA.
 * @param {Chart} chart
 * @returns {Chart}
 */
function prefixed(chart) {
  const largest = chart.series
    .flatMap((line) => [...line.y, ...line.imported.y])
    .reduce((/** @type {number} */ most, value) => Math.max(most, Math.abs(value ?? 0)), 0);
  const steps =
    ["A", "Ω"].includes(chart.unit) && largest > 0 ? Math.min(4, Math.max(0, -Math.floor(Math.log10(largest) / 3))) : 0;
  /** @type {(line: Line) => Maybe[]} */
  const scaled = (line) => line.y.map((value) => (value === null ? null : value * 1000 ** steps));
  return {
    ...chart,
    unit: ["", "m", "µ", "n", "p"][steps] + chart.unit,
    series: chart.series.map((line) => ({
      ...line,
      y: scaled(line),
      limits: line.limits.map((limit) => limit * 1000 ** steps),
      imported: { x: line.imported.x, y: scaled(line.imported) },
    })),
  };
}

/**
 * Whether a device's forecast end belongs on this chart, which shows its likely criterion.
 * @param {{ criterion: string, indicator: boolean }} chart
 * @param {string} name
 * @param {Status} status
 */
function endsOn(chart, name, status) {
  const criterion = status.devices.find((each) => each.device === name)?.forecast?.criterion;
  return criterion ? criterion === chart.criterion : chart.indicator;
}

/**
 * Where a device is forecast to end, along an axis.
 * @param {Life} life
 * @param {Status} status
 * @param {string} axis
 * @returns {Drawn["forecastEnd"]}
 */
function forecastEnd(life, status, axis) {
  const device = status.devices.find((each) => each.device === life.device);
  const madeAt = life.forecasts.x.at(-1);
  if (!device?.forecast || madeAt === undefined) {
    return null;
  }
  const { forecast, cycles, stress_time_s } = device;
  const rate = (axis === "cycle" ? cycles : stress_time_s) / (status.in_time ? stress_time_s : cycles);
  const [lower, median, upper] = /** @type {const} */ (["lower", "median", "upper"]).map((name) => {
    const at =
      axis === "epoch_ms"
        ? Date.parse(forecast[`${name}_date`] ?? "")
        : madeAt + rate * (life.forecasts[name].at(-1) ?? NaN);
    return Number.isFinite(at) ? at / AXES[axis].size : null;
  });
  return lower === null || median === null ? null : { lower, median, upper: upper ?? Infinity };
}
