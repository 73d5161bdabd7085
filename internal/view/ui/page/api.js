// Requests to the server.

const headers = { Authorization: `Bearer ${new URLSearchParams(location.search).get("token")}` };

/** Refusal is an answer that says no, as opposed to no answer. */
export class Refusal extends Error {
  /** @param {number} status @param {string} text */
  constructor(status, text) {
    super(text.trim());
    this.status = status;
  }
}

/**
 * @param {string} route
 * @param {Record<string, string>} query
 * @param {RequestInit} [options]
 */
export async function request(route, query, options) {
  const response = await fetch(`api/${route}?${new URLSearchParams(query)}`, { headers, ...options });
  if (!response.ok) throw new Refusal(response.status, await response.text());
  return response;
}

/** @param {string} route @param {object} body */
export const post = (route, body) => request(route, {}, { method: "POST", body: JSON.stringify(body) });

/** @param {unknown} error */
export const explain = (error) => (error instanceof Refusal ? error.message : "Atoll does not answer.");
