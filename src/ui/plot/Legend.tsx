import { THEMES, toneColour } from "../../drawing/colours";
import { legendOf } from "../../drawing/legend";
import { DASHES, WASH } from "../../drawing/paint-layers";
import { markerPath } from "../../drawing/pen";
import type { DrawnPanel, Layer, Plot } from "../../studies/framework/picture/scene";
import { openingOf } from "../../studies/framework/picture/showing";
import { useTheme } from "../state/theme";

function Swatch({ layer }: { layer: Layer }) {
  const colour = toneColour(layer.tone, THEMES[useTheme()]);
  if (layer.kind === "points") {
    const { path, filled } = markerPath(layer);
    return (
      <path
        d={path}
        fill={filled ? colour : "none"}
        stroke={filled ? "none" : colour}
        strokeWidth={1.6}
        strokeDasharray="none"
      />
    );
  }
  if (layer.kind === "boxes") return <rect x={-6} y={-5} width={12} height={10} fill={colour} />;
  const dashes = DASHES[("dash" in layer && layer.dash) || "solid"].join(" ");
  return (
    <g
      stroke={colour}
      strokeWidth={Math.max(2, ("width" in layer && layer.width) || 0)}
      strokeLinecap="round"
      strokeDasharray={dashes}
    >
      {"fill" in layer && layer.fill ? (
        <path d="M-8-4H8V4H-8Z" fill={colour + WASH} />
      ) : (
        <path d="M-14 0H14" />
      )}
      {layer.kind === "line" && layer.marker && (
        <Swatch layer={{ ...layer, kind: "points", size: 4 }} />
      )}
    </g>
  );
}

interface Props {
  plot: Plot & DrawnPanel;
  hidden?: string[];
  /** A double press, or one with Shift, asks for that curve alone. */
  onPress?(name: string, isAlone: boolean): void;
}

export function Legend({ plot, hidden, onPress }: Props) {
  return (
    <ul className="legend">
      {legendOf(openingOf(plot)).map((layer, k) => {
        const entry = (
          <>
            <svg viewBox="-15 -6 30 12" width="30" height="12" aria-hidden="true">
              <Swatch layer={layer} />
            </svg>
            {layer.label}
          </>
        );
        return (
          <li key={k}>
            {onPress ? (
              <button
                type="button"
                aria-pressed={!hidden?.includes(layer.label!)}
                title="Press to hide or show. Press twice, or with Shift, to see it alone."
                onClick={({ detail, shiftKey }) => onPress(layer.label!, detail === 2 || shiftKey)}
              >
                {entry}
              </button>
            ) : (
              entry
            )}
          </li>
        );
      })}
    </ul>
  );
}
