import type { Json } from "../../core/json";
import type { Control } from "../../core/params";

export const listOf = (value: Json | undefined) => (Array.isArray(value) ? value : []);

export const isGrid = ({ widget, value }: Control) =>
  ["matrix", "vector"].includes(widget.type) && listOf(value).length > 0;
