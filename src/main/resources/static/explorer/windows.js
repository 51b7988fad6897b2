// Evaluates windows for the plots.

const NODES_PER_CELL = 40;
const GAUSS = [
  [-Math.sqrt(0.6), 5 / 9],
  [0, 8 / 9],
  [Math.sqrt(0.6), 5 / 9],
];

/** φ(x) of a basis as the service gives it. */
export function served({ order, hermite, polynomial }) {
  return (x) => {
    if (Math.abs(x) >= order / 2) {
      return 0;
    }
    if (polynomial) {
      const cell = Math.floor(x + order / 2);
      const t = x - (cell - (order - 1) / 2);
      return polynomial.coefficients[cell].reduceRight((sum, coefficient) => sum * t + coefficient, 0);
    }
    const { values, derivatives, dx } = hermite;
    const i = Math.min(Math.floor(Math.abs(x) / dx), values.length - 2);
    const u = Math.abs(x) / dx - i;
    const bend = u * (1 - u) * ((1 - u) * derivatives[i] - u * derivatives[i + 1]) * dx;
    return values[i] + u * u * (3 - 2 * u) * (values[i + 1] - values[i]) + bend;
  };
}

/** The centred B-spline, by de Boor's recurrence. */
export function bspline(order) {
  return (x) => {
    const s = x + order / 2;
    let pieces = Array.from({ length: order }, (_, k) => (s >= k && s < k + 1 ? 1 : 0));
    for (let n = 2; n <= order; n++) {
      pieces = pieces.slice(1).map((next, k) => ((s - k) * pieces[k] + (n + k - s) * next) / (n - 1));
    }
    return pieces[0];
  };
}

/** φ̃(μ) of a window. */
export function transform(phi, order) {
  const samples = Array.from({ length: (order * NODES_PER_CELL) / 2 }).flatMap((_, piece) =>
    GAUSS.map(([node, weight]) => {
      const x = (piece + (1 + node) / 2) / NODES_PER_CELL;
      return [x, (weight * phi(x)) / NODES_PER_CELL];
    }),
  );
  return (mu) => samples.reduce((sum, [x, share]) => sum + share * Math.cos(2 * Math.PI * mu * x), 0);
}
