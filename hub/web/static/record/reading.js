// Reads the record's routes, and says why when it cannot.

import { h } from "../common/dom.js";

export const asked = new URLSearchParams(location.search);

export const incidentPath = (number) => `/record/incidents/${encodeURIComponent(number)}`;

export async function read(path) {
  const response = await fetch(path).catch(() => null);
  if (!response) throw new Error("The hub did not answer. Reload the page to try again.");
  if (response.status === 401) throw new Error("Sign in on the live board first, and then come back.");
  const body = await response.json().catch(() => ({ error: "The hub's answer could not be read." }));
  if (body.error) throw new Error(body.error);
  return body;
}

export const failure = (error) => h("p.caution", { role: "alert" }, `▲ ${error.message}`);
