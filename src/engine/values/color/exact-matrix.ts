// 3×3 matrices of exact fractions, so that a product of conversion matrices is rounded once, at the end.

/** Nine numerators, row by row, over one denominator. */
export interface ExactMatrix {
  readonly cells: readonly bigint[];
  readonly denominator: bigint;
}

/** Nine numbers, row by row. */
export type Matrix = readonly number[];

/** Enough for every constant in the definitions of the colour spaces. */
const INPUT_DECIMALS = 8;

/** Dart Sass's coefficients stop at this decimal place, and far out of gamut the last place shows in the CSS. */
const OUTPUT_DECIMALS = 17;

function fromCells(cell: (row: number, column: number) => bigint, denominator: bigint): ExactMatrix {
  return { cells: Array.from({ length: 9 }, (_, i) => cell(Math.floor(i / 3), i % 3)), denominator };
}

/** Takes each number as the short decimal that it is written as. */
export function exactMatrix(decimals: Matrix): ExactMatrix {
  const scale = 10 ** INPUT_DECIMALS;
  return { cells: decimals.map((value) => BigInt(Math.round(value * scale))), denominator: BigInt(scale) };
}

export function product(left: ExactMatrix, right: ExactMatrix): ExactMatrix {
  const a = left.cells;
  const b = right.cells;
  return fromCells(
    (row, column) => a[row * 3] * b[column] + a[row * 3 + 1] * b[column + 3] + a[row * 3 + 2] * b[column + 6],
    left.denominator * right.denominator,
  );
}

export function inverse({ cells, denominator }: ExactMatrix): ExactMatrix {
  const at = (row: number, column: number): bigint => cells[(row % 3) * 3 + (column % 3)];
  const cofactor = (row: number, column: number): bigint =>
    at(row + 1, column + 1) * at(row + 2, column + 2) - at(row + 1, column + 2) * at(row + 2, column + 1);
  const determinant = cells[0] * cofactor(0, 0) + cells[1] * cofactor(0, 1) + cells[2] * cofactor(0, 2);
  return fromCells((row, column) => cofactor(column, row) * denominator, determinant);
}

/** The diagonal matrix that does to (1, 1, 1) what `matrix` does. */
export function rowSums({ cells, denominator }: ExactMatrix): ExactMatrix {
  return fromCells(
    (row, column) => (row === column ? cells[row * 3] + cells[row * 3 + 1] + cells[row * 3 + 2] : 0n),
    denominator,
  );
}

export function toNumbers({ cells, denominator }: ExactMatrix): Matrix {
  const scale = 10n ** BigInt(OUTPUT_DECIMALS);
  return cells.map((cell) => Number(`${(cell * scale) / denominator}e-${OUTPUT_DECIMALS}`));
}
