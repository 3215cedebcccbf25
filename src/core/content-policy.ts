/**
 * The Content-Security-Policy of the built site: its own files, and no text run as code. Any page
 * may frame it.
 */
export const CONTENT_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "connect-src 'self'",
  "font-src 'self'",
  // KaTeX sets its boxes with style attributes, and Plotly adds a style element.
  "style-src 'self' 'unsafe-inline'",
  // The preview of an exported picture.
  "img-src 'self' blob:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** A worker is bound by the header of its own script. It compiles the sparse solver's kernel. */
export const WORKER_POLICY = CONTENT_POLICY.replace("script-src 'self'", "$& 'wasm-unsafe-eval'");
