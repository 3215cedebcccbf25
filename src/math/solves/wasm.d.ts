/** The build compiles the AssemblyScript of such an import, and gives its bytes in base 64. */
declare module "*?wasm" {
  const base64: string;
  export default base64;
}
