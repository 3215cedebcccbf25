import { useMemo, useState } from "react";
import { encode } from "uqr";

/** The white margin that scanners need, in modules. */
const QUIET_ZONE = 4;

/** Black on white in either theme. A press fills the screen with it, for the back of a hall. */
export function QrCode({ text }: { text: string }) {
  const [isLarge, setLarge] = useState(false);
  const { size, path } = useMemo(() => {
    const code = encode(text, { ecc: "L", boostEcc: true, border: QUIET_ZONE });
    const squares = code.data.flatMap((row, y) =>
      row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : "")),
    );
    return { size: code.size, path: squares.join("") };
  }, [text]);
  return (
    <button
      type="button"
      className="qr"
      data-large={isLarge}
      onClick={() => setLarge(!isLarge)}
      onBlur={() => setLarge(false)}
    >
      <svg
        viewBox={`0 0 ${size} ${size}`}
        role="img"
        aria-label="QR code"
        shapeRendering="crispEdges"
      >
        <path d={path} fill="#000" />
      </svg>
      <span>{isLarge ? "Press to go back" : "Press to enlarge"}</span>
    </button>
  );
}
