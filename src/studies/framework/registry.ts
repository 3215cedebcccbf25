import type { Spec } from "../../core/registry";
import { kindOf } from "../../methods";
import { headings, takesKind, type StudyId } from "../headings";
import type { Study, StudyBody } from "./study";

/** The studies whose code has been imported, in the order of their headings. */
export let studies: readonly Study[] = [];

export function registerStudies(bodies: Partial<Record<StudyId, StudyBody>>): void {
  studies = headings.flatMap((heading) => {
    const body = bodies[heading.id];
    return body ? [{ ...heading, ...body }] : [];
  });
}

export const takesMethod = (study: Study, method: Spec) =>
  takesKind(study, kindOf(method)) && (study.takes?.(method) ?? true);

/** The first study that takes a method, or else the first for its kind, which will say why not. */
export const studyFor = (method: Spec): Study =>
  studies.find((study) => takesMethod(study, method)) ??
  studies.find((study) => takesKind(study, kindOf(method)))!;
