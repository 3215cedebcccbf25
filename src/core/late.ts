/**
 * Code that the site's first picture does without. Importing `studies/index.ts` provides all of it:
 * the library does so statically. The site's worker imports what a config needs: see `workers/loading.ts`.
 */
export class Late<Code> {
  private provided?: Code;

  provide(code: Code): void {
    this.provided = code;
  }

  get isProvided(): boolean {
    return this.provided !== undefined;
  }

  get code(): Code {
    if (!this.provided) throw new Error("studies/index.ts has not been imported.");
    return this.provided;
  }
}
