// Importing this provides what is `Late` in Stability for a method of the catalogue and no operator.
import { rosenbrockCode } from "../../analysis/kinds";
import { rosenbrockAnalysis } from "../../analysis/kinds/rosenbrock";
import "../../methods/catalogue";

rosenbrockCode.provide(rosenbrockAnalysis);
