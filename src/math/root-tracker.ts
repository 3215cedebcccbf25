import { abs, complex, largestModulus, type Complex } from "./complex";
import { mirroredField, type Field } from "./grid";

/** χ(ζ, z) = Σ coefficients[k][j] ζᵏ (z/radius)ʲ, real, with structural zeros exactly 0. */
export interface Bivariate {
  coefficients: readonly (readonly number[])[];
  /** For each power of ζ, the error of its nonzero coefficients. */
  noise: readonly number[];
  radius: number;
}

/** The roots in ζ at one z, by a slower and safer method. */
export type RootSolver = (z: Complex) => Complex[];

const MOST_SWEEPS = 24;
/** Errors allowed in the largest root, absolute up to 1 and relative beyond. */
const ITERATION_ERROR = 2e-8;
const COEFFICIENT_ERROR = 2e-7;

/**
 * The largest |ζ| with χ(ζ, z) = 0, over a grid. Along a row the roots are extrapolated from the
 * last three pixels, after which one Durand–Kerner sweep is nearly always enough. A pixel at which
 * the sweeps fail, or the root is too sensitive to the coefficients, goes to `fallback`.
 */
export function largestRootField(chi: Bivariate, fallback: RootSolver): Field {
  if (chi.coefficients.length === 2) return singleRootField(chi, fallback);
  return mirroredField(() => {
    const tracker = new RootTracker(chi, fallback);
    return (xs, y, row) => tracker.sampleRow(xs, y, row);
  });
}

/** With one root there is nothing to track: it is a ratio of two polynomials in z. */
function singleRootField({ coefficients, noise, radius }: Bivariate, fallback: RootSolver): Field {
  const [top, bottom] = coefficients.map((row) => Float64Array.from(row));
  const unit = 1 / radius;
  const floor = ((noise[0] + noise[1]) / COEFFICIENT_ERROR) ** 2;
  return mirroredField(() => (xs, im, row) => {
    const y = im * unit;
    for (let i = 0; i < xs.length; i++) {
      const x = xs[i] * unit;
      const growth = Math.max(1, x * x + y * y);
      let pRe = 0;
      let pIm = 0;
      let qRe = 0;
      let qIm = 0;
      let least = floor;
      for (let j = top.length - 1; j >= 0; j--) {
        const p = pRe * x - pIm * y + top[j];
        const q = qRe * x - qIm * y + bottom[j];
        pIm = pRe * y + pIm * x;
        qIm = qRe * y + qIm * x;
        pRe = p;
        qRe = q;
        if (j > 0) least *= growth;
      }
      const denominator = qRe * qRe + qIm * qIm;
      row[i] =
        denominator > least
          ? Math.sqrt((pRe * pRe + pIm * pIm) / denominator)
          : largestModulus(fallback(complex(xs[i], im)));
    }
  });
}

/** Complex arrays here are interleaved: re, im, re, im. */
class RootTracker {
  private readonly fallback: RootSolver;
  private readonly radius: number;
  private readonly count: number;
  private readonly width: number;
  private readonly table: Float64Array;
  private readonly noise: Float64Array;
  /** For each power of ζ, the first and last power of z that occur. */
  private readonly first: Int32Array;
  private readonly last: Int32Array;
  private readonly powers: Float64Array;
  private readonly sizes: Float64Array;
  private readonly monic: Float64Array;
  private readonly roots: Float64Array;
  private readonly previous: Float64Array;
  private readonly beforePrevious: Float64Array;
  private readonly rowStart: Float64Array;
  /** |leading coefficient|², and |χ′|² at the largest root of the monic polynomial. */
  private readonly squares = new Float64Array(2);

  constructor({ coefficients, noise, radius }: Bivariate, fallback: RootSolver) {
    this.fallback = fallback;
    this.radius = radius;
    this.count = coefficients.length - 1;
    this.width = coefficients[0].length;
    this.table = Float64Array.from(coefficients.flat());
    this.noise = Float64Array.from(noise);
    this.first = Int32Array.from(coefficients, (row) => Math.max(0, row.findIndex(Boolean)));
    this.last = Int32Array.from(coefficients, (row) => Math.max(0, row.findLastIndex(Boolean)));
    this.powers = new Float64Array(2 * this.width);
    this.sizes = new Float64Array(this.width);
    this.monic = new Float64Array(2 * this.count);
    this.roots = new Float64Array(2 * this.count);
    this.previous = new Float64Array(2 * this.count);
    this.beforePrevious = new Float64Array(2 * this.count);
    this.rowStart = new Float64Array(2 * this.count).fill(NaN);
  }

  sampleRow(xs: Float64Array, y: number, row: Float64Array): void {
    this.roots.set(this.rowStart);
    const unit = 1 / this.radius;
    let known = 0;
    for (let i = 0; i < xs.length; i++) {
      this.evaluate(xs[i] * unit, y * unit);
      this.extrapolate(known++);
      let largest = this.converge();
      if (!this.isTrusted(largest)) {
        const roots = this.fallback(complex(xs[i], y));
        if (Number.isNaN(largest)) {
          this.restart(roots);
          known = 1;
        }
        largest = largestModulus(roots);
      }
      row[i] = largest;
      if (i === 0) this.rowStart.set(this.roots);
    }
  }

  /** The monic polynomial in ζ at z = radius · (x + iy). */
  private evaluate(x: number, y: number): void {
    const { count, width, table, first, last, powers, sizes, monic } = this;
    const size = Math.sqrt(x * x + y * y);
    powers[0] = sizes[0] = 1;
    for (let j = 1; j < width; j++) {
      powers[2 * j] = powers[2 * j - 2] * x - powers[2 * j - 1] * y;
      powers[2 * j + 1] = powers[2 * j - 2] * y + powers[2 * j - 1] * x;
      sizes[j] = sizes[j - 1] * size;
    }
    let scaleRe = 0;
    let scaleIm = 0;
    for (let k = count; k >= 0; k--) {
      let re = 0;
      let im = 0;
      for (let j = first[k], end = last[k]; j <= end; j++) {
        const c = table[k * width + j];
        re += c * powers[2 * j];
        im += c * powers[2 * j + 1];
      }
      if (k === count) {
        const square = (this.squares[0] = re * re + im * im);
        const reciprocal = 1 / square;
        scaleRe = re * reciprocal;
        scaleIm = -im * reciprocal;
        continue;
      }
      monic[2 * k] = re * scaleRe - im * scaleIm;
      monic[2 * k + 1] = re * scaleIm + im * scaleRe;
    }
  }

  private extrapolate(known: number): void {
    const { roots, previous, beforePrevious } = this;
    for (let i = 0; i < roots.length; i++) {
      const now = roots[i];
      if (known >= 3) roots[i] = 3 * (now - previous[i]) + beforePrevious[i];
      else if (known === 2) roots[i] = 2 * now - previous[i];
      beforePrevious[i] = previous[i];
      previous[i] = now;
    }
  }

  /** Sweeps until the roots are right. Returns the largest modulus, or NaN on failure. */
  private converge(): number {
    const { roots, monic } = this;
    const end = roots.length;
    for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      // All three are squares: of the largest root, the largest step, and step over gap.
      let largest = 0;
      let step = 0;
      let crowding = 0;
      for (let i = 0; i < end; i += 2) {
        const x = roots[i];
        const y = roots[i + 1];
        let valueRe = 1;
        let valueIm = 0;
        let slopeRe = 1;
        let slopeIm = 0;
        let gap = Infinity;
        for (let j = end - 2; j >= 0; j -= 2) {
          const nextRe = valueRe * x - valueIm * y + monic[j];
          valueIm = valueRe * y + valueIm * x + monic[j + 1];
          valueRe = nextRe;
          if (j === i) continue;
          const dx = x - roots[j];
          const dy = y - roots[j + 1];
          const productRe = slopeRe * dx - slopeIm * dy;
          slopeIm = slopeRe * dy + slopeIm * dx;
          slopeRe = productRe;
          const distance = dx * dx + dy * dy;
          if (distance < gap) gap = distance;
        }
        const slope = slopeRe * slopeRe + slopeIm * slopeIm;
        const reciprocal = 1 / slope;
        const moveRe = (valueRe * slopeRe + valueIm * slopeIm) * reciprocal;
        const moveIm = (valueIm * slopeRe - valueRe * slopeIm) * reciprocal;
        const move = moveRe * moveRe + moveIm * moveIm;
        if (!(move < Infinity)) return NaN;
        const re = (roots[i] = x - moveRe);
        const im = (roots[i + 1] = y - moveIm);
        const size = re * re + im * im;
        if (size >= largest) {
          largest = size;
          this.squares[1] = slope;
        }
        if (move > step) step = move;
        if (move > crowding * gap) crowding = move / gap;
      }
      // Convergence is quadratic: what is left of the error is about step² / gap.
      // A step much longer than the root, as just after a pole, also leaves its rounding error.
      const unit = largest > 1 ? largest : 1;
      if (crowding < 1e-3 && step < unit && crowding * step < ITERATION_ERROR ** 2 * unit) {
        return Math.sqrt(largest);
      }
    }
    return NaN;
  }

  /** Whether the noise in the coefficients leaves the largest root alone, to first order. */
  private isTrusted(largest: number): boolean {
    const { noise, sizes, first, last, squares } = this;
    let change = 0;
    for (let k = this.count; k >= 0; k--) {
      change = change * largest + noise[k] * (sizes[first[k]] + sizes[last[k]]);
    }
    const allowed = COEFFICIENT_ERROR * (largest > 1 ? largest : 1);
    return change * change < allowed * allowed * squares[0] * squares[1];
  }

  private restart(roots: Complex[]): void {
    const largestFirst = roots.toSorted((a, b) => abs(b) - abs(a));
    for (let i = 0; i < this.count; i++) {
      this.roots[2 * i] = largestFirst[i]?.re ?? 0;
      this.roots[2 * i + 1] = largestFirst[i]?.im ?? 0;
    }
  }
}
