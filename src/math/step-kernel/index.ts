// The dense arithmetic of an implicit step. This folder is both TypeScript and AssemblyScript: see
// `workspace.ts`. So it allocates nothing, reads no array's length, and declares each sum an f64.
// Each function is exported again by `entry.ts`.
export * from "./dense-lu";
export * from "./stages";
