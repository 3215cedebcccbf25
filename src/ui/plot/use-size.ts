import { useEffectEvent, useLayoutEffect, useRef, useState } from "react";
import type { Size } from "../../studies/framework/picture/frame";
import { largeOf } from "../../studies/framework/picture/showing";
import { useStore } from "../state/store";
import { magnificationOf } from "./pointing";

/** If not, the plot is about to be rendered again. A hidden one keeps the size that it had. */
export const hasSize = ({ clientWidth, clientHeight }: Element, { width, height }: Size) =>
  clientWidth === 0 || (clientWidth === width && clientHeight === height);

/**
 * The size of a plot's box. It is measured in each render, which may have changed the layout. The
 * page is then laid out while it waits for the frame, and not in that frame.
 */
export function useSize() {
  const ref = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<Size & { magnification: number }>();
  const measure = useEffectEvent(() => {
    const box = ref.current!;
    const { clientWidth: width, clientHeight: height } = box;
    if (width > 0 && !(size && hasSize(box, size)))
      setSize({ width, height, magnification: magnificationOf(box) });
  });
  useLayoutEffect(() => measure());
  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => measure());
    observer.observe(ref.current!);
    return () => observer.disconnect();
  }, []);
  return { ref, size };
}

/** The widths of a large plot alone and with a twin, if the large plots are all in its row. */
export function widthsInRow(box: Element): number[] | undefined {
  const row = box.closest(".lead");
  const count = largeOf(useStore.getState().panels).length;
  if (!row?.clientWidth || row.querySelectorAll(".panel").length !== count) return undefined;
  const { width, columnGap } = getComputedStyle(row);
  const share = (among: number) => (parseFloat(width) + parseFloat(columnGap)) / among;
  const margins = share(count) - parseFloat(getComputedStyle(box).width);
  return [1, 2].map((n) => (n === count ? box.clientWidth : Math.round(share(n) - margins)));
}
