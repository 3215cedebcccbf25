// The inner loops of an implicit step. This folder is both TypeScript and AssemblyScript: see
// `workspace.ts`. So it allocates nothing, reads no array's length, and declares each sum an f64.
// Of `Math` it uses only what is rounded alike in both: no powers. `entry.ts` lists each function again.
export * from "./dense-lu";
export * from "./formulas";
export * from "./newton";
export * from "./routines";
export * from "./stages";
