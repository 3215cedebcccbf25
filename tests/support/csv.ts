/** The cells of a CSV text, by RFC 4180. */
export function cellsOf(text, separator = ",") {
  const cell = new RegExp(`(?:"((?:[^"]|"")*)"|([^${separator}\\n]*))(${separator}|\\n)`, "gy");
  const rows = [[]];
  for (const [, quoted, bare, end] of text.replace(/^\uFEFF/, "").matchAll(cell)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? bare);
    if (end === "\n") rows.push([]);
  }
  return rows.slice(0, -1);
}

/** Each row as an object, by the headings. */
export function recordsOf(text) {
  const [columns, ...rows] = cellsOf(text);
  return rows.map((row) => Object.fromEntries(row.map((cell, k) => [columns[k], cell])));
}
