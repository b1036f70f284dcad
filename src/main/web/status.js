// The top of the page: the banner, the tiles, the bench and the table of devices.

import { byId, fill, make, setText, symbol } from "./dom.js";
import { bytes, date, duration, number, sentence } from "./format.js";

/** @type {Record<string, string>} */
const SIGNS = { fine: "✓", attention: "!", alarm: "✕", ended: "■", lost: "?" };

/** An older reading is marked as old. That happens in a pause, when the bench is not polled. */
const FRESH_S = 30;

/** The statuses of a forecast that the legend under the table explains. */
const LEGEND_STATUSES = ["no-trend", "no-history"];

/**
 * @param {string} level
 * @param {string} title
 * @param {string} detail
 */
export function showBanner(level, title, detail) {
  byId("banner").dataset.level = level;
  setText(byId("sign"), SIGNS[level]);
  setText(byId("title"), title);
  setText(byId("detail"), detail);
  document.title = `${SIGNS[level]} ${title} · ${byId("campaign").textContent}`;
}

/** @param {Status} status */
export function showStatus(status) {
  setText(byId("campaign"), status.campaign);
  setText(
    byId("about"),
    `${status.part_number} · ${status.run} · times in ${Intl.DateTimeFormat().resolvedOptions().timeZone}`,
  );
  byId("simulated").hidden = !status.simulated;
  const underTest = status.devices.filter((device) => device.reason === "under_test");
  const failed = status.devices.filter((device) => device.failed).length;
  const excluded = status.devices.filter((device) => device.reason === "excluded").length;
  const others = status.devices.length - underTest.length - failed - excluded;
  const left = `${others ? `, ${others} survived` : ""}${excluded ? `, ${excluded} excluded` : ""}`;
  const source = status.live
    ? ""
    : status.controller
      ? "Another process controls this run; this page follows its journal."
      : "No controller is running.";
  const detail = status.detail
    ? `${sentence(status.detail)}.`
    : `Devices: ${underTest.length} under test, ${failed} failed${left}.`;
  showBanner(
    status.damage.length > 0 && status.level === "fine" ? "attention" : status.level,
    status.title,
    [detail, source, ...status.damage.map((fault) => `${sentence(fault)}.`)].join(" ").trim(),
  );
  fill(byId("tiles"), tiles(status));
  fill(byId("bench"), bench(status));
  fill(
    byId("downloads"),
    ["report.html", ...status.tables.map((table) => `${table}.csv`)].map((file) =>
      make("a", { href: `download/${file}` }, file),
    ),
  );
  fill(byId("devices"), devices(status));
  byId("statuses").hidden = !underTest.some(({ forecast }) => forecast && LEGEND_STATUSES.includes(forecast.status));
}

/**
 * @param {Status} status the last status that arrived
 * @param {number} silentS
 */
export function showLost(status, silentS) {
  const was = `${status.title}${status.detail ? ` (${status.detail})` : ""}`;
  if (status.live && status.level === "ended") {
    showBanner(
      "ended",
      status.title,
      `The controller ended ${duration(silentS)} ago. 'wearbench view' serves this page again.`,
    );
  } else {
    showBanner(
      "lost",
      "No connection",
      `No answer for ${duration(silentS)}, so the data below is old. The last state: ${was}.`,
    );
  }
  fill(
    byId("tiles"),
    tiles({ ...status, data_age_s: status.data_age_s === null ? null : status.data_age_s + silentS }),
  );
}

/** @param {Status} status */
function tiles(status) {
  /** @type {(name: string, value: string, more: string) => HTMLElement} */
  const tile = (name, value, more) =>
    make(
      "div",
      {},
      make("dt", {}, name),
      make("dd", {}, make("b", {}, value), make("span", { className: "quiet" }, more)),
    );
  const frozen = status.virtual_clock && !status.live;
  /** @type {(total: Maybe, format: (value: number) => string) => string} */
  const of = (total, format) => (total === null || status.state === "finished" ? "" : ` of ${format(total)}`);
  const stress = `${duration(status.stress_time_s)}${of(status.planned_time_s, duration)} of stress`;
  const cycles = number(status.cycle) + of(status.planned_cycles, number);
  const bound = status.latest_end && status.latest_end !== status.expected_end ? `by ${date(status.latest_end)}` : "";
  const guessed =
    status.expected_end &&
    status.devices.some((device) => device.reason === "under_test" && device.forecast?.status === "no-history");
  const remarks = [
    status.ends_as_planned ? "at the latest" : guessed ? "a rough guess" : "",
    status.state === "running" || !status.expected_end ? bound : "plus the time without stress",
  ];
  return [
    status.data_age_s === null
      ? tile("Latest data", "none yet", "")
      : tile(
          "Latest data",
          frozen ? date(status.timestamp) : `${duration(status.data_age_s)} ago`,
          status.virtual_clock ? "simulated time" : "",
        ),
    status.in_time
      ? tile("Progress", stress, status.cycle ? `${cycles} switchings` : "")
      : tile("Progress", `cycle ${cycles}`, stress),
    status.state === "finished"
      ? tile("Ended", date(status.timestamp), "")
      : tile(
          "Expected end",
          status.expected_end ? date(status.expected_end) : "not known yet",
          remarks.filter(Boolean).join(", "),
        ),
    ...(status.acceptance ? [tile("Acceptance", status.acceptance.title, status.acceptance.detail)] : []),
    tile("Free disk", bytes(status.disk_free_bytes), status.disk_free_bytes < 1e9 ? "! running low" : ""),
  ];
}

/**
 * @param {string} text
 * @param {"good" | "bad" | ""} kind
 * @param {Maybe} ageS
 */
function chip(text, kind, ageS) {
  const old = ageS === null || ageS > FRESH_S;
  const when = ageS === null ? ": not read yet" : old ? ` (${duration(ageS)} ago)` : "";
  return make("span", { className: `chip ${old && kind !== "bad" ? "old" : kind}` }, text + when);
}

/** @param {Status} status */
function bench(status) {
  /** @type {(item: Item) => HTMLElement} */
  const itemChip = (item) => {
    const fault = item.fault.startsWith(item.name) ? item.fault : `${item.name}: ${item.fault}`;
    return chip(
      item.fault ? fault : item.age_s === null ? item.name : `${item.name} ok`,
      item.fault ? "bad" : "good",
      item.age_s,
    );
  };
  const rows = {
    Interlocks: status.interlocks.map(itemChip),
    Instruments: status.instruments.map(itemChip),
    Sensors: status.sensors.map(({ name, value, unit, age_s }) =>
      value === null
        ? chip(`${name}: no reading`, "bad", age_s)
        : chip(`${name} ${value.toFixed(unit === "°C" ? 1 : 2).replace(/^-(?=[0.]+$)/, "")} ${unit}`, "", age_s),
    ),
    Alerts: status.alerts.map(({ name, waiting, fault }) =>
      chip(fault ? `${name}: ${fault}${waiting ? `; ${waiting} waiting` : ""}` : name, fault ? "bad" : "", 0),
    ),
  };
  if (status.live && rows.Alerts.length === 0) {
    rows.Alerts.push(make("span", { className: "quiet" }, "none are sent"));
  }
  return Object.entries(rows)
    .filter(([, chips]) => chips.length > 0)
    .map(([name, chips]) => make("div", { className: "row" }, make("h3", {}, name), ...chips));
}

/** @param {Status} status */
function devices(status) {
  // The remaining life is the second column, where a phone shows it without scrolling.
  const [headings, ...rows] = status.table.map((row) => [row[0], ...row.slice(-1), ...row.slice(1, -1)]);
  return [
    make("thead", {}, make("tr", {}, ...headings.map((heading) => make("th", { scope: "col" }, ...symbol(heading))))),
    make(
      "tbody",
      {},
      ...rows.map(([name, ...cells], i) =>
        make(
          "tr",
          { className: status.devices[i].failed ? "failed" : "" },
          make(
            "th",
            { scope: "row" },
            make("button", { type: "button", className: "link", value: name, title: "Chart this device alone" }, name),
          ),
          ...cells.map((cell) => make("td", {}, cell)),
        ),
      ),
    ),
  ];
}
