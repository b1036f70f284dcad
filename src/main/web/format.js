/** @param {number} seconds */
export function duration(seconds) {
  const whole = Math.round(seconds);
  const minutes = Math.floor(whole / 60);
  const hours = Math.floor(minutes / 60);
  if (whole < 120) {
    return `${whole} s`;
  }
  if (minutes < 120) {
    return `${minutes} min`;
  }
  return hours < 48 ? `${hours} h ${minutes % 60} min` : `${Math.floor(hours / 24)} d ${hours % 24} h`;
}

/**
 * Formats a time in the browser's time zone.
 * @param {string | number} instant
 * @param {boolean} [seconds]
 */
export function date(instant, seconds = false) {
  const time = new Date(instant);
  const local = new Date(time.getTime() - time.getTimezoneOffset() * 60_000);
  return local
    .toISOString()
    .slice(0, seconds ? 19 : 16)
    .replace("T", " ");
}

/**
 * Separates thousands by thin spaces, which nobody can mistake for a decimal mark.
 * @param {number} value
 * @param {number} [figures]
 */
export function number(value, figures = 15) {
  const size = Math.abs(value);
  if (size !== 0 && size < 1e-4) {
    return Number(value.toPrecision(Math.min(figures, 6))).toExponential();
  }
  return value
    .toLocaleString("en", { maximumSignificantDigits: figures, useGrouping: size >= 10_000 })
    .replaceAll(",", "\u202f");
}

/** @param {number} count */
export const bytes = (count) => (count < 1e9 ? `${Math.floor(count / 1e6)} MB` : `${number(count / 1e9, 3)} GB`);

/** @param {string} text */
export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1);
