import { oneOf } from "../core/format";
import { wrongValue } from "../core/params";
import { Refusal, type Notice } from "../core/refusal";
import { HEIGHTS, VIEW_NAME, type FromFrame, type ToFrame } from "../workers/browser/view-messages";
import { OWN_FILE } from "./own-file";

const ADVICE = `Serve the package's folder dist/site, and give its address in the attribute "site".`;

function siteOf(view: Element): URL {
  const site = view.getAttribute("site");
  if (site) return new URL(site.replace(/(\/index\.html|\/)?$/, "/"), view.baseURI);
  // A bundler has taken this code away from the app's files.
  if (OWN_FILE.pathname !== new URL(import.meta.url).pathname)
    throw new Refusal("not-loaded", `A bundle does not hold the app that a view shows. ${ADVICE}`);
  return OWN_FILE;
}

/** The address of the app, by a view's attributes. */
export function addressOf(view: Element): URL {
  const [site, controls] = [siteOf(view), view.getAttribute("controls") ?? "minimal"];
  if (!Object.hasOwn(HEIGHTS, controls))
    throw wrongValue('The attribute "controls"', oneOf(Object.keys(HEIGHTS)), controls);
  if (!/^https?:$/.test(site.protocol))
    throw new Refusal("not-loaded", `A view needs a web server. ${ADVICE}`);
  return new URL(controls === "full" ? "index.html" : `index.html?controls=${controls}`, site);
}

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

    const message = `Stepscope did not start from ${address.origin}${address.pathname}. ${ADVICE}`;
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
