// The browser's local storage, which a setting or a full quota may refuse at any time.

const storagePrefix = "propgram ";

/**
 * @param {string} kind
 * @returns {Map<string, string> | null} null if the storage is refused
 */
export function readStored(kind) {
  const prefix = `${storagePrefix}${kind}\t`;
  try {
    const entries = Object.entries(localStorage).filter(([key]) => key.startsWith(prefix));
    return new Map(entries.map(([key, value]) => [key.slice(prefix.length), value]));
  } catch {
    return null;
  }
}

/**
 * Each value is an item of its own, so two open reports never overwrite each other's.
 * @param {string} kind
 * @param {string} key
 * @param {string | undefined} value undefined removes it
 * @returns {boolean} whether it is stored
 */
export function writeStored(kind, key, value) {
  const item = `${storagePrefix}${kind}\t${key}`;
  try {
    if (value === undefined) {
      localStorage.removeItem(item);
    } else {
      localStorage.setItem(item, value);
    }
    return true;
  } catch {
    return false;
  }
}
