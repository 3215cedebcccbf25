import { oneOf } from "../../core/format";
import { isObject } from "../../core/json";
import { leafParam, optional, wrongValue, type Control, type Widget } from "../../core/params";
import { quote, unlessRefused } from "../../core/refusal";
import type { GivenRoles } from "../../notation/readings/role-names";
import { defineMethod } from "../method";
import { roundedParam } from "./coefficients";
import { reader, valuesParam } from "./free-names";

export { reader };

/** The text of a spec that may not have been checked yet, with what picks and reads its method. */
function sourceIn({ text, pick, roles }: Record<string, unknown>) {
  const given = Object.entries(isObject(roles) ? roles : {}).filter(([, role]) => isRole(role));
  return [
    typeof text === "string" ? text : "",
    typeof pick === "string" ? pick : undefined,
    Object.fromEntries(given) as GivenRoles,
  ] as const;
}

const isRole = (role: unknown) =>
  typeof role === "string" && Object.hasOwn(reader.code.ROLES, role);

export const understoodIn = (spec: Record<string, unknown>) =>
  reader.code.understood(...sourceIn(spec));

/** For what must not refuse, such as the controls. */
const understoodIfAble = (spec: Record<string, unknown>) =>
  typeof spec.text === "string" ? unlessRefused(() => understoodIn(spec)) : undefined;

/** How a spec's text was read, where that is not in doubt. */
export const remarksOn = (spec: Record<string, unknown>) =>
  understoodIfAble(spec)?.draft.remarks ?? [];

/** The number of stages, or 1 for a text that has none or cannot be read. */
export function stagesInText(spec: Record<string, unknown>): number {
  const draft = understoodIfAble(spec)?.draft;
  return !draft || draft.kind.endsWith("multistep") ? 1 : reader.code.stagesIn(draft);
}

const stringParam = (widget: Widget) =>
  leafParam<string>(widget, "", (raw, path) => {
    if (typeof raw !== "string") throw wrongValue(path, "a string", raw);
    return raw;
  });

const textParam = stringParam({
  type: "text",
  label: "Coefficients",
  placeholder:
    "Paste a tableau or multistep coefficients: LaTeX, code, a spreadsheet or a PDF's text",
});

const pickParam = optional(
  stringParam({ type: "data", label: "Method", help: "The name of one of the text's methods." }),
);

/** The role of each array is shown as it was decided, and only one that is changed is kept. */
const rolesParam = optional<GivenRoles>({
  read(raw, path) {
    if (!isObject(raw)) throw wrongValue(path, 'an object such as {"H": "unused"}', raw);
    for (const [name, role] of Object.entries(raw))
      if (!isRole(role))
        throw wrongValue(
          `${path}.${name}`,
          oneOf(Object.keys(reader.code.ROLES).map((one) => quote(one))),
          role,
        );
    return raw as GivenRoles;
  },
  control(raw, path, earlier) {
    const source = sourceIn({ ...earlier, roles: raw });
    const arrays = (source[0] && unlessRefused(() => reader.code.arraysIn(...source))) || [];
    const children = arrays.map(({ key, name, line, role }): Control => {
      const options = Object.entries(reader.code.ROLES).map(([value, label]) => ({ value, label }));
      const widget = { type: "choice", label: `${name} (line ${line})`, options } as const;
      return { path: `${path}.${key}`, widget, value: role ?? null, children: [] };
    });
    const remarks = remarksOn({ ...earlier, roles: raw }).map(({ message }) => message);
    return { path, widget: { type: "roles", label: "Roles", remarks }, value: source[2], children };
  },
});

const values = valuesParam(
  (earlier) => understoodIfAble(earlier)?.freeNames.map(({ name }) => name) ?? [],
);

export const pastedMethod = defineMethod({
  id: "text",
  selector: "key",
  name: "Your pasted method",
  params: { text: textParam, pick: pickParam, roles: rolesParam, rounded: roundedParam, values },
  kind: (spec: Record<string, unknown>) => understoodIn(spec).draft.kind,
  build: ({ text, ...options }) => reader.code.readMethodText(text, options),
  warnings(spec) {
    const { rounded = reader.code.saysRounded(spec.text) } = spec;
    return understoodIn(spec).warnings.filter(
      ({ code }) => !(rounded && code === "short-decimals"),
    );
  },
  located: (spec, notice) => reader.code.located(understoodIn(spec).draft, notice),
});
