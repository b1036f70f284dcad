// Chooses the devices, the x axis and the range of the charts, and keeps the charts up to date.

import { call } from "./api.js";
import { followCurves } from "./curves.js";
import { byId, field, make, setText } from "./dom.js";
import { number } from "./format.js";
import { AXES, extent, pictures } from "./pictures.js";
import { colour, showPictures } from "./plot.js";

const INITIAL_DEVICES = 12;
const REFRESH_MS = 2000;

/** @type {Status | null} */
let status = null;

/** @type {Set<string>} */
let chosen = new Set();

/** @type {[number, number] | null} */
let range = null;

/** @type {[number, number]} */
let whole = [0, 1];

let shownQuery = "";
let shownVersion = -1;
let dueMs = 0;
let busy = false;

/** @param {Status} latest */
export function followCharts(latest) {
  if (!status) {
    field("axis").value = latest.in_time ? "stress_time_s" : "cycle";
    chosen = new Set(latest.devices.slice(0, INITIAL_DEVICES).map((device) => device.device));
  }
  const devicesChanged = latest.devices.length !== status?.devices.length;
  status = latest;
  if (devicesChanged) {
    showDeviceChoice();
  }
  void refresh();
}

function query() {
  const axis = field("axis").value;
  const parameters = new URLSearchParams({ x: axis, columns: String(innerWidth < 700 ? 350 : 600) });
  if (chosen.size < (status?.devices.length ?? 0)) {
    chosen.forEach((device) => parameters.append("device", device));
  }
  if (range) {
    parameters.set("from", (range[0] * AXES[axis].size).toFixed(3));
    parameters.set("to", (range[1] * AXES[axis].size).toFixed(3));
  }
  return parameters.toString();
}

async function refresh() {
  const requested = query();
  if (!status || busy || (requested === shownQuery && (status.version === shownVersion || performance.now() < dueMs))) {
    return;
  }
  const [version, axis, zoomed, startMs] = [status.version, field("axis").value, range, performance.now()];
  busy = true;
  try {
    /** @type {Charts} */
    const data = await call(`charts?${requested}`, 30_000);
    whole = zoomed ? whole : (extent(data, axis) ?? whole);
    showPictures(byId("charts"), pictures(data, status, axis, zoomed, zoom));
    showThinningNote(data);
    [shownQuery, shownVersion] = [requested, version];
    // A view that takes long to load is refreshed less often.
    dueMs = performance.now() + Math.max(REFRESH_MS, 20 * (performance.now() - startMs));
    await followCurves(data.curves, status);
  } catch (error) {
    setText(byId("thinning"), `The charts are not up to date. ${error instanceof Error ? error.message : ""}`);
  } finally {
    busy = false;
  }
  if (query() !== requested) {
    await refresh();
  }
}

/** @param {Charts} data */
function showThinningNote(data) {
  const lines = data.charts.flatMap((chart) => chart.series);
  const most = Math.max(0, ...lines.map((line) => line.readings));
  const thinned = `Reduced from ${number(most)} readings per line. Peaks and dips are kept; zoom in for single cycles.`;
  setText(
    byId("thinning"),
    most === 0
      ? "There are no readings here."
      : lines.some((line) => line.readings > line.x.length)
        ? thinned
        : "Every reading is drawn.",
  );
}

/** @param {[number, number] | null} wanted */
function zoom(wanted) {
  const axis = field("axis").value;
  const half = wanted ? Math.max(Math.abs(wanted[1] - wanted[0]), AXES[axis].narrowest) / 2 : 0;
  const middle = wanted ? Math.max((wanted[0] + wanted[1]) / 2, half) : 0;
  range = wanted && [middle - half, middle + half];
  ["from", "to"].forEach(
    (id, i) => (field(id).value = range ? String(Number(range[i].toFixed(axis === "cycle" ? 0 : 4))) : ""),
  );
  void refresh();
}

/**
 * @param {number} factor multiplies the width of the range
 * @param {number} shift moves the range by this many widths
 */
function move(factor, shift) {
  const [from, to] = range ?? whole;
  const width = (to - from) * factor;
  const middle = (from + to) / 2 + shift * width;
  zoom(factor > 1 && width >= whole[1] - whole[0] ? null : [middle - width / 2, middle + width / 2]);
}

/** @param {string[]} devices */
function choose(devices) {
  chosen = new Set(devices);
  byId("chosen")
    .querySelectorAll("input")
    .forEach((box) => (box.checked = chosen.has(box.value)));
  void refresh();
}

function showDeviceChoice() {
  const names = status?.devices.map((device) => device.device) ?? [];
  const labels = names.map((name, i) => {
    /** The last chosen device stays chosen, because the charts would otherwise be empty. */
    const onchange = () =>
      choose(
        chosen.size === 1 && chosen.has(name) ? [name] : names.filter((each) => chosen.has(each) !== (each === name)),
      );
    const label = make(
      "label",
      {},
      make("input", { type: "checkbox", value: name, checked: chosen.has(name), onchange }),
      name,
    );
    label.style.borderColor = colour(i);
    return label;
  });
  byId("chosen").replaceChildren(...labels, make("button", { type: "button", onclick: () => choose(names) }, "All"));
}

byId("zoom-in").addEventListener("click", () => move(1 / 4, 0));
byId("zoom-out").addEventListener("click", () => move(4, 0));
byId("earlier").addEventListener("click", () => move(1, -0.6));
byId("later").addEventListener("click", () => move(1, 0.6));
byId("whole").addEventListener("click", () => zoom(null));
byId("axis").addEventListener("change", () => {
  byId("range").hidden = field("axis").value === "epoch_ms";
  zoom(null);
});
byId("toolbar").addEventListener("submit", (event) => {
  event.preventDefault();
  zoom([field("from").valueAsNumber, field("to").valueAsNumber]);
});
byId("devices").addEventListener("click", ({ target }) => {
  if (target instanceof HTMLButtonElement) {
    choose([target.value]);
    byId("chosen").scrollIntoView();
  }
});
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
  shownQuery = "";
  showDeviceChoice();
});
