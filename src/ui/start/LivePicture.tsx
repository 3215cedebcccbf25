import { useLayoutEffect, useState } from "react";
import { flushSync } from "react-dom";
import type { CoolingRod } from "../../studies/start/cooling-rod";
import { Legend } from "../plot/Legend";
import { Plane } from "../plot/Plane";
import { openConfig } from "../state/actions";
import { pool, scheduler } from "../state/workers";

const METHODS = { euler: "Explicit Euler", rk4: "RK4", "implicit-euler": "Implicit Euler" };
/** It opens just past the limit of Euler's method, and reaches past that of RK4. */
const STEP = { min: 0.1, max: 0.42, step: 0.002, initial: 0.274 };

const drawing = scheduler.channel(2000);

/** It has a state of its own, so a visit to the start page leaves the user's config alone. */
export function LivePicture() {
  const [method, setMethod] = useState("euler");
  const [dt, setStep] = useState(STEP.initial);
  const [picture, setPicture] = useState<CoolingRod>();
  useLayoutEffect(() => {
    drawing.submit(async () => {
      const drawn = await pool.run((engine) => engine.coolingRod(method, dt));
      // At once, so that the page stays busy until the plots have asked for their fields.
      flushSync(() => setPicture(drawn));
    });
  }, [method, dt]);
  const { min, max, step } = STEP;
  const share = Math.min(2, ((picture?.limit ?? Infinity) - min) / (max - min));
  return (
    <section className="live" aria-labelledby="live" data-stable={picture?.isStable}>
      <div className="title">
        <h2 id="live">See it happen: a hot rod cools</h2>
        <div role="group" aria-label="Method">
          {Object.entries(METHODS).map(([id, name]) => (
            <button
              type="button"
              key={id}
              aria-pressed={id === method}
              onClick={() => setMethod(id)}
            >
              {name}
            </button>
          ))}
        </div>
      </div>
      <div className="plots">
        {picture?.panels.map(
          (plot) =>
            plot.kind === "plot" && (
              <figure key={plot.id} data-panel={plot.id}>
                <div className="heading">
                  <h3>{plot.title}</h3>
                  <Legend plot={plot} />
                </div>
                <Plane plot={plot} main={false} isFixed />
                <figcaption className="note">{plot.readout}</figcaption>
              </figure>
            ),
        )}
      </div>
      <label className="step">
        <span>
          Drag the time step: <b>h = {dt.toFixed(3)}</b>
        </span>
        <input
          type="range"
          aria-label="Drag the time step"
          {...{ min, max, step }}
          value={dt}
          style={{ "--stable": share } as React.CSSProperties}
          onChange={({ target }) => setStep(target.valueAsNumber)}
        />
      </label>
      <div className="ending">
        <p role="status">{picture?.verdict}</p>
        <button
          type="button"
          className="quiet"
          onClick={() => picture && openConfig(picture.config)}
        >
          Explore this <span aria-hidden="true">→</span>
        </button>
      </div>
    </section>
  );
}
