// Reads one of the hub's routes.

export const PATIENCE_MS = 4000;

/** Null if it cannot be had. */
export async function ask(path) {
  try {
    const response = await fetch(path, { signal: AbortSignal.timeout(PATIENCE_MS) });
    return response.ok ? await response.json() : null;
  } catch {
    return null;
  }
}
