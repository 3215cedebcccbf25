// Importing this completes Stability for any method of the catalogue, without an operator.
import "../../analysis/in-full";
import "../../methods/catalogue";
import { stability as opening } from ".";
import { genericKeys } from "../framework/config/config";
import { readGeneric } from "../framework/config/generic-keys";
import { registerStudies } from "../framework/registry";
import type { StudyBody } from "../framework/study";
import { equations } from "./equations";
import { familyPanels } from "./family-panels";
import { lobePanel } from "./lobe-panel";

const latePanels = { lobe: lobePanel, ...familyPanels } as StudyBody["latePanels"];

export const stability = { ...opening, equations, latePanels };

genericKeys.provide(readGeneric);
registerStudies({ stability });
