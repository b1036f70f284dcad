/** The server has answered with an error status. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/**
 * @param {string} path
 * @param {number} timeoutMs
 * @param {RequestInit} [options]
 * @returns {Promise<any>}
 */
export async function call(path, timeoutMs, options = {}) {
  const response = await fetch(`api/${path}`, { ...options, signal: AbortSignal.timeout(timeoutMs) });
  const body = await response.json();
  if (!response.ok) {
    throw new Refusal(response.status, body.error);
  }
  return body;
}

/**
 * @param {string} path
 * @param {string} token
 * @param {object} [body]
 */
export const post = (path, token, body = {}) =>
  call(path, 70_000, {
    method: "POST",
    headers: { Authorization: `Bearer ${token}`, "Content-Type": "application/json" },
    body: JSON.stringify(body),
  });
