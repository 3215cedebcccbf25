export const clamp = (x: number, low: number, high: number) => Math.max(low, Math.min(high, x));
