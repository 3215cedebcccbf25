// The types of AssemblyScript, as TypeScript reads them.
type i32 = number;
type f64 = number;
type bool = boolean;
type StaticArray<T> = { [index: number]: T };
