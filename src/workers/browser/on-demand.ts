import { attempt, notLoaded } from "../../core/refusal";

// The build turns each import that is marked "on demand" into a call of `standIn`.

const fetches: (() => Promise<unknown>)[] = [];
let isComplete = false;
let wasMissed = false;

/** Acts as a function or an object once that has been fetched. Until then any use of it throws. */
export function standIn(load: () => Promise<object>): object {
  let value: object | undefined;
  fetches.push(async () => (value = await load()));
  const real = () => {
    if (value) return value;
    wasMissed = true;
    throw new Error("This code has not been fetched yet.");
  };
  return new Proxy(() => {}, {
    get: (_, key) => Reflect.get(real(), key),
    apply: (_, self, args) => Reflect.apply(real() as () => unknown, self, args),
  });
}

async function fetchRest(): Promise<void> {
  // What arrives may bring stand-ins of its own.
  while (fetches.length > 0) {
    const fetched = await Promise.all(fetches.map((fetchOne) => fetchOne())).catch(notLoaded);
    fetches.splice(0, fetched.length);
  }
  isComplete = true;
}

type Call = (...args: never[]) => unknown;

/**
 * Each call waits for the rest of the code, except those that are `repeatable`. These are tried
 * without it, and again with it if they touched a stand-in, whatever they made of its error.
 */
export function fetchingOnDemand<Api extends Record<string, Call>>(
  api: Api,
  repeatable: readonly (keyof Api)[],
): Record<string, Call> {
  const guarded =
    (name: string): Call =>
    async (...args) => {
      if (isComplete) return api[name](...args);
      if (repeatable.includes(name)) {
        const outcome = await attempt(() => api[name](...args));
        if (!wasMissed) return outcome;
      }
      return (await attempt(fetchRest)) ?? api[name](...args);
    };
  return Object.fromEntries(Object.keys(api).map((name) => [name, guarded(name)]));
}
