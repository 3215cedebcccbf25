/**
 * Runs in the page, before its own code, and is the same for every page that is timed.
 *
 * `nextPicture()` resolves to the milliseconds from the last move of the pointer to the end of the
 * frame that shows its picture: every canvas in view, a field with its coarse pass, and a run with
 * its preview or else its first picture. Plots that come with the figures do not count.
 */
export function watchSliders() {
  const pending = new Map();
  let [movedAt, answeredAt, paints, answers, frames] = [0, 0, [], [], []];
  let isOld = false;
  const previewed = [];
  let solved;

  /** The calls that bring a picture. Release 1 asks for a coarse field as a tile, after the rest. */
  const forPicture = () =>
    ["update", "picture", "sketch", "coarse"].concat(
      answers.some(({ name }) => name === "picture") ? "tile" : [],
    );

  globalThis.Worker = class extends Worker {
    constructor(...script) {
      super(...script);
      this.addEventListener("message", ({ data }) => {
        const { name, at, config } = pending.get(data.id) ?? {};
        pending.delete(data.id);
        if (["update", "ahead", "sketch"].includes(name)) previewed.push(config);
        if (name === "solve") solved = config;
        // What was asked for an earlier move is no part of this picture, unless it was asked ahead.
        isOld = at < movedAt && name !== "ahead";
        if (isOld) return;
        answers.push({ name, at: performance.now() });
        if (name !== "ahead") answeredAt = performance.now();
      });
    }

    postMessage(message, ...rest) {
      const [name, config] = [message.path?.[0], message.argumentList?.[0]?.value];
      pending.set(message.id, { name, config, at: performance.now(), worker: this });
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

  const isAsked = (names) =>
    [...pending.values()].some(({ name, at }) => at >= movedAt && names.includes(name));

  /** When the picture was last painted. */
  function drawnAt() {
    const from = answers.findLast(({ name }) => forPicture().includes(name))?.at ?? paints[0];
    const until = answers.find(({ name, at }) => name === "report" && at > from)?.at ?? Infinity;
    return paints.findLast((at) => at < until);
  }

  async function follow() {
    const isIdle = () => document.querySelector('main[aria-busy="false"]');
    const isRunning = () => document.querySelector(".overlays .running");
    const framesSince = (time) => frames.filter(({ begun }) => begun >= time);
    function isComing() {
      const drawn = drawnAt();
      if (isAsked(forPicture())) return true;
      if (drawn !== undefined) return framesSince(drawn).length < 2;
      if (isIdle()) return frames.length < 2;
      return isRunning() || isAsked(["inspect"]) || framesSince(answeredAt).length < 6;
    }
    do await frame();
    while (isComing());
    const drawn = drawnAt();
    // Nothing in view has changed, or the config is refused or waits for a press.
    if (drawn === undefined) return null;
    return framesSince(drawn)[0].end - movedAt;
  }

  let picture;
  let isCounting = false;
  function noteMove({ timeStamp, buttons }) {
    if (!buttons || timeStamp === movedAt || isCounting) return;
    [movedAt, answeredAt, paints, answers, frames] = [timeStamp, timeStamp, [], [], []];
    isOld = false;
    picture = follow();
  }
  // A page may act on a move as soon as it is made, and not only in the next frame.
  for (const type of ["pointerrawupdate", "pointermove"]) addEventListener(type, noteMove, true);
  globalThis.nextPicture = () => picture;

  /** The frames, from now until the pointer is let go, that paint something after a new value. */
  globalThis.countPictures = async () => {
    let [count, isNew] = [0, false];
    [isCounting, movedAt, paints, answers] = [true, 0, [], []];
    addEventListener("input", () => (isNew = true), true);
    addEventListener("pointerup", () => (isCounting = false), true);
    while (isCounting) {
      await frame();
      if (isNew && paints.length > 0) [count, isNew] = [count + 1, false];
      paints = [];
    }
    // Release 1 settles each value that it draws, and may paint a plot and its field in two frames.
    return Math.min(count, answers.filter(({ name }) => name === "settle").length || Infinity);
  };

  /** The canvases in view, made small, as one list of colour values. */
  const thumbnails = () =>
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

  // A move may bring or take a whole canvas.
  const distance = (a, b) =>
    a.length === b.length
      ? a.reduce((total, value, k) => total + (value - b[k]) ** 2, 0)
      : Infinity;
  const agrees = (part, whole) =>
    part && typeof part === "object"
      ? Object.keys(part).every((key) => agrees(part[key], whole?.[key]))
      : part === whole;

  const looks = [];
  globalThis.look = () => void looks.push({ pixels: thumbnails(), previewed: [...previewed] });

  /**
   * Whether the last look saw the picture of the present value: it is nearer to the finished one than
   * the look before. A preview shows an earlier time, so it need only be new, and of the finished run's config.
   */
  globalThis.sawPresentValue = () => {
    const [before, timed, now] = [...looks.slice(-2), { pixels: thumbnails() }];
    const gap = distance(timed.pixels, now.pixels);
    if (gap < Infinity && gap <= distance(before.pixels, now.pixels)) return true;
    const isNew = distance(timed.pixels, before.pixels) > 0;
    return isNew && timed.previewed.some((config) => agrees(config, solved));
  };
}
