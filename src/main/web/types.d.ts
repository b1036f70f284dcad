// The server's answers, as far as the page reads them.

/** A number, or null if it is unknown. */
type Maybe = number | null;

interface Forecast {
  status: string;
  criterion: string | null;
  median: Maybe;
  lower: Maybe;
  upper: Maybe;
  median_date: string | null;
  lower_date: string | null;
  upper_date: string | null;
}

interface Device {
  device: string;
  cycles: number;
  stress_time_s: number;
  reason: string;
  failed: number;
  forecast: Forecast | null;
}

interface Item {
  name: string;
  fault: string;
  age_s: Maybe;
}

interface Status {
  campaign: string;
  run: string;
  started: string;
  part_number: string;
  simulated: boolean;
  virtual_clock: boolean;
  state: string;
  level: string;
  title: string;
  detail: string;
  controller: boolean;
  live: boolean;
  in_time: boolean;
  cycle: number;
  stress_time_s: number;
  timestamp: string;
  data_age_s: Maybe;
  disk_free_bytes: number;
  expected_end: string | null;
  latest_end: string | null;
  ends_as_planned: boolean;
  planned_cycles: Maybe;
  planned_time_s: Maybe;
  acceptance: { title: string; detail: string } | null;
  devices: Device[];
  table: string[][];
  tables: string[];
  interlocks: Item[];
  instruments: Item[];
  sensors: { name: string; value: Maybe; unit: string; age_s: number }[];
  alerts: { name: string; waiting: number; fault: string }[];
  damage: string[];
  version: number;
  events: number;
}

interface Line {
  x: number[];
  y: Maybe[];
}

interface Series extends Line {
  device: string;
  readings: number;
  limits: number[];
  imported: Line;
}

interface Chart {
  signal: string;
  label: string;
  unit: string;
  criterion: string;
  indicator: boolean;
  readout: boolean;
  program: boolean;
  series: Series[];
}

interface Life {
  device: string;
  end: Maybe;
  marks: { number: number; kind: string; x: number }[];
  forecasts: { x: number[]; median: Maybe[]; lower: Maybe[]; upper: Maybe[] };
}

interface Charts {
  charts: Chart[];
  devices: Life[];
  curves: string[];
}

interface Curves {
  x_unit: string;
  y_unit: string;
  curves: (Line & { cycle: number; stress_time_s: number; bias_v: Maybe })[];
}

interface Logged {
  number: number;
  epoch_ms: number;
  kind: string;
  message: string;
}

/** One line of a plot, and what belongs to it, in the units of the axes. */
interface Drawn extends Line {
  name: string;
  colour: string;
  dots?: boolean;
  /** Whether the points are not joined by a line. */
  dotsOnly?: boolean;
  open?: boolean;
  limits?: number[];
  end?: Maybe;
  /** Where the device is forecast to reach its limit. An unbounded upper end is Infinity. */
  forecastEnd?: { lower: number; median: number; upper: number } | null;
  band?: { lower: Maybe[]; upper: Maybe[] };
}

/** Everything that one plot shows. */
interface Picture {
  key: string;
  title: string;
  unit: string;
  xLabel: string;
  lines: Drawn[];
  time?: boolean;
  wholeX?: boolean;
  logX?: boolean;
  logY?: boolean;
  xRange?: [number, number];
  yRange?: [number, number];
  marks?: { x: number; letter: string }[];
  /** Whether the limits must be in view. */
  showLimits?: boolean;
  onZoom?: (range: [number, number] | null) => void;
}
