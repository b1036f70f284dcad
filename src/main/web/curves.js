// One device's read-out curves, from its first read-out to its latest.

import { call } from "./api.js";
import { byId, field, fill, make } from "./dom.js";
import { duration, number } from "./format.js";
import { colour, showPictures } from "./plot.js";

const REFRESH_MS = 30_000;

/** @type {Record<string, {title: string, x: string, logX?: boolean, logY?: boolean}>} */
const KINDS = {
  structure: { title: "Structure function: cumulative C_th", x: "cumulative Rth", logY: true },
  zth: { title: "Z_th", x: "time", logX: true },
  cooling: { title: "Cooling: diode voltage", x: "time", logX: true },
  threshold: { title: "Threshold sweep: I_D", x: "gate voltage" },
  transfer: { title: "Transfer: I_D", x: "gate voltage" },
  output: { title: "Output: I_D", x: "drain voltage" },
};

/** @type {string[]} */
let kinds = [];
let inTime = false;
let dueMs = 0;
let shownColour = "";

/**
 * @param {string[]} present the kinds of curve that the run has
 * @param {Status} status
 */
export async function followCurves(present, status) {
  const wanted = Object.keys(KINDS).filter((kind) => present.includes(kind));
  byId("readouts").hidden = wanted.length === 0;
  fill(
    byId("curve-device"),
    status.devices.map(({ device }) => make("option", { value: device }, device)),
  );
  if (
    wanted.length !== kinds.length ||
    performance.now() >= dueMs ||
    status.state !== "running" ||
    shownColour !== colour(0)
  ) {
    [kinds, inTime, dueMs, shownColour] = [wanted, status.in_time, performance.now() + REFRESH_MS, colour(0)];
    await show();
  }
}

async function show() {
  const device = field("curve-device").value;
  /** @type {Picture[]} */
  const pictures = [];
  for (const kind of kinds) {
    /** @type {Curves} */
    const data = await call(`curves?${new URLSearchParams({ kind, device })}`, 20_000);
    const ages = data.curves.map((curve) => (inTime ? duration(curve.stress_time_s) : `cycle ${number(curve.cycle)}`));
    const lines = data.curves.map((curve, i) => ({
      x: curve.x,
      y: curve.y,
      name: ages[i] + (curve.bias_v === null ? "" : `, ${number(curve.bias_v, 4)} V`),
      colour: colour([...new Set(ages)].indexOf(ages[i])),
    }));
    if (lines.length > 0) {
      pictures.push({
        ...KINDS[kind],
        key: kind,
        unit: data.y_unit,
        xLabel: `${KINDS[kind].x} (${data.x_unit})`,
        lines,
      });
    }
  }
  if (device === field("curve-device").value) {
    showPictures(byId("curves"), pictures);
  }
}

byId("curve-device").addEventListener("change", () => {
  // The previous device's curves must not stay visible under the new device's name.
  showPictures(byId("curves"), []);
  show().catch(() => (dueMs = 0));
});
