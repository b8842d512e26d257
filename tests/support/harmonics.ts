// AmbiX and the energy vector, written out from their textbook definitions to check the core's.
const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
const radians = (degrees) => (degrees * Math.PI) / 180;

/** The associated Legendre function, without the Condon-Shortley phase, by its explicit sum. */
function legendre(n, m, x) {
  let sum = 0;
  for (let k = 0; 2 * k <= n - m; k++) {
    const ways = factorial(k) * factorial(n - k) * factorial(n - m - 2 * k);
    sum += ((-1) ** k * factorial(2 * n - 2 * k) * x ** (n - m - 2 * k)) / ways;
  }
  return (sum / 2 ** n) * (1 - x * x) ** (m / 2);
}

export function ambix(order, { azimuth, elevation = 0 }) {
  return Array.from({ length: (order + 1) ** 2 }, (_, acn) => {
    const n = Math.floor(Math.sqrt(acn));
    const m = acn - n * n - n;
    const size = Math.abs(m);
    const scale = Math.sqrt(((m === 0 ? 1 : 2) * factorial(n - size)) / factorial(n + size));
    const around = (m < 0 ? Math.sin : Math.cos)(size * radians(azimuth));
    return scale * legendre(n, size, Math.sin(radians(elevation))) * around;
  });
}

export const unit = ({ azimuth, elevation = 0 }) => [
  Math.cos(radians(azimuth)) * Math.cos(radians(elevation)),
  Math.sin(radians(azimuth)) * Math.cos(radians(elevation)),
  Math.sin(radians(elevation)),
];

export const dot = (a, b) => a.reduce((sum, each, i) => sum + each * b[i], 0);

export const feedsOf = (matrix, direction) =>
  matrix.map((row) => dot(row, ambix(Math.sqrt(row.length) - 1, direction)));

export function imageOf(matrix, speakers, direction) {
  const energies = feedsOf(matrix, direction).map((feed) => feed * feed);
  const energy = energies.reduce((a, b) => a + b);
  const vector = [0, 1, 2].map(
    (axis) =>
      dot(
        energies,
        speakers.map((each) => unit(each)[axis]),
      ) / energy,
  );
  const rE = Math.hypot(...vector);
  return {
    rE,
    error: (Math.acos(Math.min(1, dot(vector, unit(direction)) / rE)) * 180) / Math.PI,
    azimuth: (Math.atan2(vector[1], vector[0]) * 180) / Math.PI,
    level: 10 * Math.log10(energy),
  };
}

/** A Fibonacci spiral, which shares no point with the core's rings. */
export const UPPER_HALF = Array.from({ length: 800 }, (_, i) => ({
  azimuth: 137.50776 * i,
  elevation: (Math.asin((i + 0.5) / 800) * 180) / Math.PI,
}));
export const HORIZON = Array.from({ length: 360 }, (_, azimuth) => ({ azimuth: azimuth + 0.3 }));

export function figuresOf(matrix, speakers, directions = UPPER_HALF) {
  const images = directions.map((direction) => imageOf(matrix, speakers, direction));
  const mean = (key) => images.reduce((sum, image) => sum + image[key], 0) / images.length;
  const levels = images.map(({ level }) => level);
  return { rE: mean("rE"), error: mean("error"), range: Math.max(...levels) - Math.min(...levels) };
}
