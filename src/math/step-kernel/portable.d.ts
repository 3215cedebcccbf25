// The types of AssemblyScript, as TypeScript reads them.
type i32 = number;
type f64 = number;
type bool = boolean;
type StaticArray<T> = { [index: number]: T };
/** What `bind` gives, or any other function. AssemblyScript has no closures, so the kernel uses its `call`. */
type Routine = (u: f64, v: f64) => unknown;
