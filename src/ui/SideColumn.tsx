import type { ReactNode } from "react";

/** Tells the style sheet the column's height, so that a tall one sticks by its lower end. */
function trackHeight(element: HTMLElement) {
  const observer = new ResizeObserver(([{ contentRect }]) =>
    element.style.setProperty("--height", `${contentRect.bottom + contentRect.top}px`),
  );
  observer.observe(element);
  return () => observer.disconnect();
}

/** A column beside the plots that stays in view while they scroll. */
export function SideColumn({ name, children }: { name: string; children?: ReactNode }) {
  return (
    <aside className={name.toLowerCase()} aria-label={name} ref={trackHeight}>
      {children}
    </aside>
  );
}
