import { isObject, isSameJson, type JsonObject } from "../core/json";
import { parseJson } from "../core/json-text";
import { wrongValue } from "../core/params";
import { attempt, isRefusal, noticeOf, type Notice } from "../core/refusal";
import { decodeLink } from "../studies/framework/config/links";
import type { Config } from "../studies/framework/contract";
import { HEIGHTS, VIEW_NAME, type Content, type FromFrame } from "../workers/browser/view-messages";
import { snapshotOf } from "../workers/library/functions";
import type { ViewEvents, ViewResult } from "./contract";
import { addressOf, Frame } from "./frame";

const TAG = "stepscope-view";

const STYLE = `
  :host { display: block; width: 100%; height: ${HEIGHTS.minimal}px; }
  :host([controls="full"]) { height: ${HEIGHTS.full}px; }
  :host([controls="none"]) { height: ${HEIGHTS.none}px; }
  iframe { display: block; width: 100%; height: 100%; border: 0; }
  p { margin: 0; padding: 0.6em 0.9em; border-left: 4px solid #c0392b; background: #c0392b1a; overflow-wrap: anywhere; }
  :host([hidden]), p:empty, p:not(:empty) + iframe { display: none; }`;

function configOf(given: unknown): JsonObject {
  const config = typeof given === "string" ? parseJson(given) : snapshotOf(given ?? {});
  if (!isObject(config)) throw wrongValue("A config", "a JSON object", config);
  return config;
}

async function contentOf(link: string): Promise<Content> {
  const fragment = link.trim().replace(/^[^#]*/, "");
  return fragment.startsWith("#/") ? fragment : decodeLink(link);
}

/** The class is made here, since there is no HTMLElement to extend in a worker or on a server. */
export function defineView(): void {
  if (customElements.get(TAG)) return;
  // A page's content policy may bar a style element, but not this.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLE);

  class View extends HTMLElement {
    static observedAttributes = ["config", "link", "controls", "site"];

    readonly #root = this.attachShadow({ mode: "open" });
    readonly #message = document.createElement("p");
    #frame?: Frame;
    #turn = 0;
    /** What a new frame is given. There is none while a link is unpacked, or after a refusal here. */
    #content?: Content = {};
    #shown: Partial<ViewResult> = {};
    /** Why the content cannot be shown, and why the frame cannot. */
    #faults: { content?: Notice; frame?: Notice } = {};

    constructor() {
      super();
      this.#message.role = "alert";
      this.#root.adoptedStyleSheets = [sheet];
      this.#root.append(this.#message);
    }

    get config(): Config | undefined {
      return structuredClone(this.#shown.config);
    }

    set config(given: Config | string | undefined) {
      try {
        const config = configOf(given);
        // A page that hands each change back must not undo the next one.
        if (isSameJson(config, this.#shown.config)) return;
        this.#begin({ config });
        this.#give(config);
      } catch (thrown) {
        this.#begin({});
        this.#setFault("content", noticeOf(thrown));
      }
    }

    get link(): string | undefined {
      return this.#shown.link;
    }

    set link(link: string | undefined) {
      if (!link) this.config = undefined;
      if (!link || link === this.#shown.link) return;
      const turn = this.#begin({ link });
      void attempt(() => contentOf(String(link)).then((content) => ({ content }))).then((found) => {
        if (turn !== this.#turn) return;
        if (isRefusal(found)) this.#setFault("content", found.error);
        else this.#give(found.content);
      });
    }

    get figures() {
      return structuredClone(this.#shown.figures);
    }

    connectedCallback(): void {
      // A property that was set before the element was defined hides the accessor.
      for (const key of ["config", "link"] as const) {
        if (!Object.hasOwn(this, key)) continue;
        const value = this[key];
        Reflect.deleteProperty(this, key);
        Reflect.set(this, key, value);
      }
      this.#start();
    }

    disconnectedCallback(): void {
      this.#frame?.close();
      this.#frame = undefined;
    }

    attributeChangedCallback(name: string, old: string | null, value: string | null): void {
      if (name === "config" || name === "link") {
        if (value !== null) this[name] = value;
      } else if (value !== old && (this.#frame || this.#faults.frame)) this.#start();
    }

    #start(): void {
      this.disconnectedCallback();
      // A server may answer a wrong address with the page itself, which would nest without end.
      if (!this.isConnected || window.name.startsWith(VIEW_NAME)) return;
      this.#setFault("frame");
      try {
        this.#frame = new Frame(addressOf(this), {
          onNews: (news) => this.#take(news),
          onReady: () => {
            this.#setFault("frame");
            if (this.#content) this.#give(this.#content);
          },
          onMissing: (notice) => this.#setFault("frame", notice),
        });
        this.#root.append(this.#frame.element);
      } catch (thrown) {
        this.#setFault("frame", noticeOf(thrown));
      }
    }

    /** Forgets the content before, and any news of it that is still under way. */
    #begin(shown: Partial<ViewResult>): number {
      [this.#shown, this.#content] = [shown, undefined];
      this.#setFault("content");
      return ++this.#turn;
    }

    #give(content: Content): void {
      this.#content = content;
      this.#frame?.send({ turn: this.#turn, content });
    }

    #take({ turn, ...news }: FromFrame): void {
      if (turn !== this.#turn) return;
      if ("notice" in news) {
        if (news.type === "error") this.#dispatch("error", news.notice);
        else this.#setFault("content", news.notice);
      } else if (news.type === "result") {
        this.#shown = {
          ...this.#shown,
          figures: news.figures,
          warnings: news.warnings,
        } as ViewResult;
        this.#dispatch("result", this.#shown);
      } else {
        this.#shown = { config: news.config, link: news.link };
        if (typeof this.#content !== "string") this.#content = news.config;
        if (news.type === "change") this.#dispatch("change", this.#shown);
      }
    }

    #setFault(part: "content" | "frame", notice?: Notice): void {
      this.#faults[part] = notice;
      this.#message.textContent = (this.#faults.frame ?? this.#faults.content)?.message ?? "";
      // Later, so that the script that caused it or imported the library can listen first.
      if (notice)
        setTimeout(() => this.#faults[part] === notice && this.#dispatch("error", notice));
    }

    /** An error that bubbled would reach the page's `onerror`. */
    #dispatch(type: keyof ViewEvents, detail: object): void {
      const bubbles = type !== "error";
      const init = { detail: structuredClone(detail), bubbles, composed: bubbles };
      this.dispatchEvent(new CustomEvent(type, init));
    }
  }

  customElements.define(TAG, View);
}
