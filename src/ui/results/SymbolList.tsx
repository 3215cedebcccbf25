import { SYMBOLS } from "../../studies/framework/form/symbols";
import { useStore } from "../state/store";

export function SymbolList() {
  const symbols = SYMBOLS[useStore((state) => state.form?.study) ?? ""] ?? {};
  return (
    <dl>
      {Object.entries(symbols).map(([symbol, meaning]) => (
        <div key={symbol}>
          <dt>{symbol}</dt>
          <dd>{meaning}</dd>
        </div>
      ))}
    </dl>
  );
}
