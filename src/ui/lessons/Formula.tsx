import { useMemo } from "react";
import type { Piece } from "../../gallery/lessons/format/tex";
import { typesetUsers } from "../common/typeset";

/** TeX that cannot be set is shown as it was typed. */
export function Formula({ text, tex = "", isDisplay = false }: Piece) {
  const html = useMemo(() => typesetUsers(tex, isDisplay), [tex, isDisplay]);
  if (!html) return text;
  return (
    <span className="tex" data-display={isDisplay} dangerouslySetInnerHTML={{ __html: html }} />
  );
}
