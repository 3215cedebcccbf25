// The dense arithmetic of an implicit step. This folder is both TypeScript and AssemblyScript: see
// `workspace.ts`. So it allocates nothing, reads no array's length, and declares each sum an f64.
export * from "./dense-lu";
export * from "./stages";
