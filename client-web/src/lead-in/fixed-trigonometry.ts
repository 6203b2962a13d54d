// The twin of Java's FixedTrigonometry: Math.sin and Math.atan2 differ between engines.

const SINE_TERMS = 9;
/** Of Taylor's series: 1/1!, −1/3!, 1/5! and so on. */
const SINE = new Float64Array(SINE_TERMS).fill(1);
for (let term = 1; term < SINE_TERMS; term++) {
  SINE[term] = -SINE[term - 1] / (2 * term * (2 * term + 1));
}

export function sin(radians: number): number {
  const x = radians - 2 * Math.PI * Math.floor(radians / (2 * Math.PI) + 0.5);
  let sum = 0;
  for (let term = SINE_TERMS - 1; term >= 0; term--) sum = sum * (x * x) + SINE[term];
  return sum * x;
}

export const cos = (radians: number): number => sin(radians + Math.PI / 2);

export function atan2(y: number, x: number): number {
  const across = Math.abs(y);
  const along = Math.abs(x);
  const steep = across > along;
  const t = steep ? along / across : along > 0 ? across / along : 0;
  const s = t * t;
  const octant =
    t * (0.999866 + s * (-0.3302995 + s * (0.180141 + s * (-0.085133 + s * 0.0208351))));
  const quadrant = steep ? Math.PI / 2 - octant : octant;
  const half = x < 0 ? Math.PI - quadrant : quadrant;
  return y < 0 ? -half : half;
}
