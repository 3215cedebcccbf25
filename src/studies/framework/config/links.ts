import { withoutPaths } from "../../../core/file-names";
import { isObject, type JsonObject } from "../../../core/json";
import { LIMITS } from "../../../core/limits";
import { Refusal } from "../../../core/refusal";
import { FORMAT_VERSION } from "./version";

const LINK = /^v(\d+)=([\w-]*)$/;

const damaged = (cause: string) =>
  new Refusal("bad-link", `This link is damaged: ${cause}. Ask for it again, and copy all of it.`);

const tooLarge = () => new Refusal("limit", "This link holds more than the limit of 1 MB.");

/** Browsers inflate a whole chunk at once, and deflate packs up to 1032 bytes into one. */
const CHUNK_BYTES = 1024;

function inChunks(bytes: Uint8Array<ArrayBuffer>) {
  let at = 0;
  return new ReadableStream<Uint8Array<ArrayBuffer>>({
    pull: (stream) =>
      at < bytes.length ? stream.enqueue(bytes.subarray(at, (at += CHUNK_BYTES))) : stream.close(),
  });
}

/** Stops as soon as the output is too large, so a small link cannot inflate into a huge one. */
async function transformed(bytes: Uint8Array<ArrayBuffer>, stream: GenericTransformStream) {
  const reader = inChunks(bytes).pipeThrough<Uint8Array<ArrayBuffer>>(stream).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    size += read.value.length;
    if (size > LIMITS.textBytes) {
      void reader.cancel().catch(() => undefined);
      throw tooLarge();
    }
    chunks.push(read.value);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/** `#v1=`, then the JSON in zlib's format, whose checksum exposes damage, in base64url. */
export async function encodeLink(config: JsonObject): Promise<string> {
  const json = new TextEncoder().encode(JSON.stringify(config));
  if (json.length > LIMITS.textBytes) throw tooLarge();
  const packed = await transformed(json, new CompressionStream("deflate"));
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  return `#v${FORMAT_VERSION}=${base64.replace(/\+/g, "-").replace(/\//g, "_").replace(/=+$/, "")}`;
}

/** The config in a URL or in its fragment, not yet validated. */
export async function decodeLink(url: string): Promise<JsonObject> {
  if (url.length > 2 * LIMITS.textBytes) throw tooLarge();
  // Mail programs wrap lines, escape "=" and take in the punctuation that follows a link.
  const fragment = url
    .slice(url.indexOf("#") + 1)
    .replace(/\s|%0[AD]|%20/gi, "")
    .replace(/%3D/gi, "=");
  const match = LINK.exec(fragment.replace(/[.,;)>]{1,3}$/, ""));
  if (!match) throw damaged('the part after "#" is not of the form v1=…');
  if (Number(match[1]) !== FORMAT_VERSION) {
    const message = `This link has the format ${match[1].slice(0, 9)}, but this Stepscope reads format ${FORMAT_VERSION}. Open it in a newer one.`;
    throw new Refusal("unknown-version", message);
  }
  try {
    const packed = Uint8Array.from(atob(match[2].replace(/-/g, "+").replace(/_/g, "/")), (c) =>
      c.charCodeAt(0),
    );
    const json = await transformed(packed, new DecompressionStream("deflate"));
    const config: unknown = JSON.parse(new TextDecoder().decode(json));
    if (isObject(config)) return withoutPaths(config);
  } catch (thrown) {
    if (thrown instanceof Refusal) throw thrown;
  }
  throw damaged("it is cut short or some characters have changed");
}
