// How the visitor likes to look around, kept in this browser's local storage.

const KEY = "watershed.comfort";
const VERSION = 1;
/** The sensitivity can be doubled or halved this many times. */
export const SENSITIVITY_STOPS = 2;

export const lookSettings = { sensitivity: 1, inverted: false };

/** @returns {{version?: number, sensitivity?: unknown, inverted?: unknown}} */
function stored() {
  try {
    return JSON.parse(localStorage.getItem(KEY) ?? "") ?? {};
  } catch {
    // Nothing is stored, it is damaged, or storage is denied.
    return {};
  }
}

/** Whatever is missing or out of range takes its default. */
export function loadLookSettings() {
  const data = stored();
  const { sensitivity, inverted } = data.version === VERSION ? data : {};
  const isValid =
    typeof sensitivity === "number" && Math.abs(Math.log2(sensitivity)) <= SENSITIVITY_STOPS;
  lookSettings.sensitivity = isValid ? sensitivity : 1;
  lookSettings.inverted = inverted === true;
}

/** Throws where storage is denied or full, and rather than destroy a newer version's data. */
export function saveLookSettings() {
  if (Number(stored().version) > VERSION) throw new Error("a newer Watershed has stored its own");
  localStorage.setItem(KEY, JSON.stringify({ version: VERSION, ...lookSettings }));
}
