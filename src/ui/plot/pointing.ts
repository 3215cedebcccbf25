export const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Screen pixels to one of the plane's own. It is magnified on a projector. */
export function magnificationOf(element: Element): number {
  return Number(getComputedStyle(element).getPropertyValue("--magnify")) || 1;
}

/** A pointer's place in the plane's own pixels. */
export function pixelIn(
  plane: Element,
  { clientX, clientY }: { clientX: number; clientY: number },
) {
  const { left, top } = plane.getBoundingClientRect();
  return [clientX - left, clientY - top].map((length) => length / magnificationOf(plane));
}
