import { useState } from "react";
import { lazily } from "../common/lazily";

const SymbolList = lazily(async () => (await import("./SymbolList")).SymbolList);

/** The symbols of the plots. Those of the controls and the figures are explained where they stand. */
export function Symbols({ open = false }: { open?: boolean }) {
  const [isWanted, setWanted] = useState(open);
  return (
    <details className="more symbols" open={open} onToggle={() => setWanted(true)}>
      <summary>Symbols</summary>
      {isWanted && <SymbolList />}
    </details>
  );
}
