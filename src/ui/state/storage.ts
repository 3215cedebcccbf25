const PREFIX = "stepscope.";

/** Nothing where storage is barred, as it is in some frames and private windows. */
export function recall(key: string): string | undefined {
  try {
    return localStorage.getItem(PREFIX + key) ?? undefined;
  } catch {
    return undefined;
  }
}

/** What follows the prefix in each key that has it. */
export function rememberedKeys(prefix: string): string[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX + prefix));
    return keys.map((key) => key.slice(PREFIX.length + prefix.length));
  } catch {
    return [];
  }
}

/** Keeps a text between visits, or forgets it. Returns whether the browser allowed that. */
export function remember(key: string, text: string | undefined): boolean {
  try {
    if (text === undefined) localStorage.removeItem(PREFIX + key);
    else localStorage.setItem(PREFIX + key, text);
    return true;
  } catch {
    return false;
  }
}

/** Tells of changes made in other tabs. */
export function whenChangedElsewhere(key: string, listener: () => void): void {
  addEventListener("storage", (event) => event.key === PREFIX + key && listener());
}
