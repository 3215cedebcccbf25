import type { Notice } from "../core/refusal";
import { VIEW_NAME, type FromFrame, type ToFrame } from "../workers/browser/view-messages";

/** From the frame's load until the app in it must have answered. */
const PATIENCE_MS = 5000;

interface Listener {
  onNews(news: FromFrame): void;
  /** The app has answered, perhaps late or after a reload, and has nothing to show yet. */
  onReady(): void;
  onMissing(notice: Notice): void;
}

/** The app in an iframe. Its styles, address and workers are its own, and end with the frame. */
export class Frame {
  readonly element: HTMLIFrameElement;
  private readonly closing = new AbortController();
  private port?: MessagePort;

  constructor(address: URL, { onNews, onReady, onMissing }: Listener) {
    const { signal } = this.closing;
    const element = (this.element = document.createElement("iframe"));
    element.name = VIEW_NAME + origin;
    element.title = "Stepscope";
    element.allow = "clipboard-write; fullscreen";
    element.src = address.href;

    const onMessage = ({ source, origin: sender, data, ports }: MessageEvent) => {
      if (source !== element.contentWindow || sender !== address.origin) return;
      if (data !== VIEW_NAME || !ports[0]) return;
      this.port?.close();
      this.port = ports[0];
      this.port.onmessage = ({ data: news }: MessageEvent<FromFrame>) => onNews(news);
      onReady();
    };
    addEventListener("message", onMessage, { signal });

    const message = `Stepscope did not start from ${address.origin}${address.pathname}. Serve the package's folder dist/site, and give its address in the attribute "site".`;
    const check = () => this.port || signal.aborted || onMissing({ code: "not-loaded", message });
    element.addEventListener("load", () => setTimeout(check, PATIENCE_MS), { signal });
  }

  /** Until the app is ready, this is dropped. */
  send(message: ToFrame): void {
    this.port?.postMessage(message);
  }

  close(): void {
    this.closing.abort();
    this.port?.close();
    this.element.remove();
  }
}
