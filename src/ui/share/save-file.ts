const KEEP_MS = 60_000;

const TYPES: Record<string, string> = {
  csv: "text/csv",
  json: "application/json",
  svg: "image/svg+xml",
  tex: "application/x-tex",
};

export function saveFile(name: string, content: string | Blob): void {
  const extension = name.split(".").at(-1)!;
  // Without a byte-order mark, Excel does not read a table as UTF-8.
  const parts = extension === "csv" ? ["\uFEFF", content] : [content];
  const type = typeof content === "string" ? TYPES[extension] : content.type;
  const href = URL.createObjectURL(new Blob(parts, { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}
