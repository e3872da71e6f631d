// The matrices between linear-light bases, derived from the primaries and white points of CSS Color 4.
// Each is worked out when first asked for, so a stylesheet that stays in sRGB pays for none.
import { type ExactMatrix, type Matrix, exactMatrix, inverse, product, rowSums, toNumbers } from './exact-matrix.js';
import type { LinearSpace } from './space.js';

type Chromaticity = readonly [x: number, y: number];

const D65: Chromaticity = [0.3127, 0.329];
export const D50: Chromaticity = [0.3457, 0.3585];

/** From the cube roots of the cone responses to Oklab. */
export const CONES_TO_OKLAB: Matrix = [
  0.210454268309314, 0.7936177747023054, -0.0040720430116193, 1.9779985324311684, -2.42859224204858, 0.450593709617411,
  0.0259040424655478, 0.7827717124575296, -0.8086757549230774,
];

/** The inverse of `CONES_TO_OKLAB`, with the rounding in the last place that Dart Sass's results show. */
export const OKLAB_TO_CONES: Matrix = [
  1.0000000000000002, 0.3963377773761749, 0.2158037573099136, 0.9999999999999998, -0.10556134581565854,
  -0.06385417282581334, 0.9999999999999999, -0.0894841775298118, -1.2914855480194094,
];

/** The cone responses of the Bradford transform, which carries a colour from one white point to another. */
const BRADFORD: Matrix = [0.8951, 0.2664, -0.1614, -0.7502, 1.7135, 0.0367, 0.0389, -0.0685, 1.0296];

/** Oklab's cone responses, before they are scaled to be 1 for white. */
const OKLAB_CONES: Matrix = [
  0.7784978, 0.3439994, -0.1224972, 0.03303601, 0.93076195, 0.03620204, 0.05092917, 0.27933344, 0.66973739,
];

function diagonal(first: number, second: number, third: number): ExactMatrix {
  return exactMatrix([first, 0, 0, 0, second, 0, 0, 0, third]);
}

/** What `matrix` makes of the XYZ coordinates of a white point, on a diagonal. */
function responseTo([x, y]: Chromaticity, matrix: ExactMatrix): ExactMatrix {
  const white = product(diagonal(x, y, 1 - x - y), inverse(diagonal(y, y, y)));
  return rowSums(product(matrix, white));
}

/** `matrix`, with its rows scaled so that it takes `white` to (1, 1, 1). */
function balanced(matrix: ExactMatrix, white: Chromaticity): ExactMatrix {
  return product(inverse(responseTo(white, matrix)), matrix);
}

function rgbToXyz(red: Chromaticity, green: Chromaticity, blue: Chromaticity, white: Chromaticity): ExactMatrix {
  const primaries = [red, green, blue];
  const columns = exactMatrix([
    ...primaries.map(([x]) => x),
    ...primaries.map(([, y]) => y),
    ...primaries.map(([x, y]) => 1 - x - y),
  ]);
  return product(columns, responseTo(white, inverse(columns)));
}

function toXyz(linear: LinearSpace): ExactMatrix {
  switch (linear) {
    case 'xyz':
      return diagonal(1, 1, 1);
    case 'xyz-d50':
      return product(inverse(balanced(exactMatrix(BRADFORD), D65)), balanced(exactMatrix(BRADFORD), D50));
    case 'lms':
      return inverse(balanced(exactMatrix(OKLAB_CONES), D65));
    case 'srgb':
      return rgbToXyz([0.64, 0.33], [0.3, 0.6], [0.15, 0.06], D65);
    case 'display-p3':
      return rgbToXyz([0.68, 0.32], [0.265, 0.69], [0.15, 0.06], D65);
    case 'a98-rgb':
      return rgbToXyz([0.64, 0.33], [0.21, 0.71], [0.15, 0.06], D65);
    case 'rec2020':
      return rgbToXyz([0.708, 0.292], [0.17, 0.797], [0.131, 0.046], D65);
    case 'prophoto-rgb':
      return product(toXyz('xyz-d50'), rgbToXyz([0.734699, 0.265301], [0.159597, 0.840403], [0.036598, 0.000105], D50));
  }
}

const derived: Partial<Record<LinearSpace, Partial<Record<LinearSpace, Matrix>>>> = {};

export function matrixBetween(from: LinearSpace, to: LinearSpace): Matrix {
  return ((derived[from] ??= {})[to] ??= toNumbers(product(inverse(toXyz(to)), toXyz(from))));
}
