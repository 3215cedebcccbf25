/** The rows with their columns lined up on the right. */
export function linedUp(rows: string[][], separator = "  "): string[] {
  const widths = rows[0].map((_, j) => Math.max(...rows.map((row) => row[j].length)));
  return rows.map((row) => row.map((entry, j) => entry.padStart(widths[j])).join(separator));
}
