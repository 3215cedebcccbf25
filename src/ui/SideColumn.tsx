import { useLayoutEffect, type ReactNode } from "react";
import { scheduler } from "./state/workers";

/** Tells the style sheet the column's height, so that a tall one sticks by its lower end. */
function trackHeight(element: HTMLElement) {
  const observer = new ResizeObserver(([{ contentRect }]) =>
    element.style.setProperty("--height", `${contentRect.bottom + contentRect.top}px`),
  );
  observer.observe(element);
  return () => observer.disconnect();
}

interface Props {
  name: string;
  isStale?: boolean;
  children?: ReactNode;
}

/** A column beside the plots that stays in view while they scroll. */
export function SideColumn({ name, isStale, children }: Props) {
  // Laid out at once, and not in the frame that the next move's picture needs.
  useLayoutEffect(() => void (scheduler.drag.isActive && document.body.offsetHeight));
  return (
    <aside className={name.toLowerCase()} aria-label={name} data-stale={isStale} ref={trackHeight}>
      {children}
    </aside>
  );
}
