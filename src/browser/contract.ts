import type { Config, Figure, Message } from "../studies/framework/contract.js";

export interface ViewChange {
  /** With its defaults filled in. */
  config: Config;
  /** The address that opens it in the whole app. A config past 1 MB has none. */
  link?: string;
}

export interface ViewResult extends ViewChange {
  /** Those that the app lists beside the plots. */
  figures: Record<string, Figure>;
  warnings: Message[];
}

export interface ViewEvents {
  change: CustomEvent<ViewChange>;
  result: CustomEvent<ViewResult>;
  error: CustomEvent<Message>;
}

/** `<stepscope-view>`. */
export interface StepscopeView extends HTMLElement {
  get config(): Config | undefined;
  /** An object, or its JSON. */
  set config(config: Config | string | undefined);
  link: string | undefined;
  /** Those of `config`, once they have been computed. */
  readonly figures: Record<string, Figure> | undefined;
  addEventListener<Type extends keyof ViewEvents>(
    type: Type,
    listener: (event: ViewEvents[Type]) => void,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(...args: Parameters<HTMLElement["addEventListener"]>): void;
}

declare global {
  interface HTMLElementTagNameMap {
    "stepscope-view": StepscopeView;
  }
}
