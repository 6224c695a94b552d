// @ts-check
// What one browser remembers. The page also works where storage is full or forbidden.

/**
 * @param {string} name
 * @returns {unknown} The caller checks its shape, since another version of the page may have written it.
 */
export function recall(name) {
  try {
    return JSON.parse(sessionStorage.getItem(`waymark.${name}`) ?? localStorage.getItem(`waymark.${name}`) ?? 'null');
  } catch {
    return null;
  }
}

/**
 * @param {string} name
 * @param {unknown} value Null forgets it.
 * @param {'browser' | 'tab'} [lifetime]
 */
export function remember(name, value, lifetime = 'browser') {
  try {
    [sessionStorage, localStorage].forEach(storage => storage.removeItem(`waymark.${name}`));
    if (value !== null) {
      (lifetime === 'tab' ? sessionStorage : localStorage).setItem(`waymark.${name}`, JSON.stringify(value));
    }
  } catch {
    // It then lasts until the page is closed.
  }
}
