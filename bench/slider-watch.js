/**
 * Runs in the page, before its own code, and is the same for every page that is timed.
 *
 * `nextPicture()` resolves to the milliseconds from the last move of the pointer to the end of the
 * frame that shows its picture: every canvas in view, a field with its coarse pass, and a run with
 * its preview or else its first picture. Plots that come with the figures do not count.
 */
export function watchSliders() {
  const FOR_PICTURE = ["update", "inspect", "picture", "sketch", "coarse", "tile", "solve"];
  const pending = new Map();
  let [movedAt, paints, answers, frames] = [undefined, [], [], []];

  let isOld = false;

  globalThis.Worker = class extends Worker {
    constructor(...script) {
      super(...script);
      this.addEventListener("message", ({ data }) => {
        const { name, at } = pending.get(data.id) ?? {};
        pending.delete(data.id);
        // What was asked for an earlier move is no part of this picture, unless it was asked ahead.
        isOld = at < movedAt && name !== "ahead";
        if (isOld) return;
        const isPicture = ["picture", "sketch", "coarse", "tile", "solve"].includes(name);
        if (isPicture || name === "report" || (name === "update" && data.value.panels))
          answers.push({ name, at: performance.now() });
      });
    }

    postMessage(message, ...rest) {
      pending.set(message.id, { name: message.path?.[0], at: performance.now(), worker: this });
      super.postMessage(message, ...rest);
    }

    terminate() {
      for (const [id, { worker }] of pending) if (worker === this) pending.delete(id);
      super.terminate();
    }
  };

  const inView = new Set();
  const viewer = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries)
      inView[isIntersecting ? "add" : "delete"](target);
  });

  // Every painting begins by clearing its canvas.
  const { clearRect } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.clearRect = function (...box) {
    clearRect.apply(this, box);
    viewer.observe(this.canvas);
    if (inView.has(this.canvas) && !isOld) paints.push(performance.now());
  };

  // A frame's end is the first task after it. The observer is called after all of its scripts.
  const frame = () =>
    new Promise((done) => {
      const { port1, port2 } = new MessageChannel();
      const observer = new ResizeObserver(() => {
        observer.disconnect();
        port2.postMessage(performance.now());
      });
      port1.onmessage = ({ data: begun }) => done(frames.push({ begun, end: performance.now() }));
      requestAnimationFrame(() => {
        isOld = false;
        observer.observe(document.documentElement);
      });
    });

  const isWaiting = () =>
    [...pending.values()].some(({ name, at }) => at >= movedAt && FOR_PICTURE.includes(name));

  /** When the picture was last changed, if it has come. It may look as it did, and not be painted. */
  function drawnAt() {
    const answer = answers.findLast(({ name }) => name !== "report");
    const solved = answers.find(({ name }) => name === "solve");
    const from = solved?.at ?? answer?.at ?? paints[0];
    if (from === undefined) return undefined;
    if (solved && paints[0] < from) return paints[0];
    const until = answers.find(({ name, at }) => name === "report" && at > from)?.at ?? Infinity;
    return Math.max(from, ...paints.filter((at) => at < until));
  }

  async function follow() {
    const isIdle = () => document.querySelector('main[aria-busy="false"]');
    const framesSince = (time) => frames.filter(({ begun }) => begun >= time);
    await frame();
    while (isWaiting() || framesSince(drawnAt() ?? (isIdle() ? movedAt : Infinity)).length < 2)
      await frame();
    const drawn = drawnAt();
    // A config that is refused, or waits for a press, has no picture.
    if (drawn === undefined) return null;
    const isSolved = answers.some(({ name }) => name === "solve");
    return { drawn: drawn - movedAt, shown: framesSince(drawn)[0].end - movedAt, isSolved };
  }

  let picture;
  function noteMove({ timeStamp, buttons }) {
    if (!buttons || timeStamp === movedAt) return;
    [movedAt, paints, answers, frames] = [timeStamp, [], [], []];
    isOld = false;
    picture = follow();
  }
  // A page may act on a move as soon as it is made, and not only in the next frame.
  for (const type of ["pointerrawupdate", "pointermove"]) addEventListener(type, noteMove, true);
  globalThis.nextPicture = () => picture;

  /** The canvases in view, made small, as one list of colour values. */
  globalThis.thumbnails = () =>
    [...document.querySelectorAll("canvas")]
      .filter((canvas) => inView.has(canvas))
      .flatMap((canvas) => {
        const context = new OffscreenCanvas(64, 48).getContext("2d");
        context.imageSmoothingQuality = "high";
        context.fillStyle = "white";
        context.fillRect(0, 0, 64, 48);
        // Without the margins, where Plotly takes over the numbers.
        context.drawImage(canvas, 70, 0, canvas.width - 70, canvas.height - 40, 0, 0, 64, 48);
        return [...context.getImageData(0, 0, 64, 48).data];
      });
}
