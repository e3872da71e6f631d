/** The settings or the targets were refused before anything was written. `usage` is exit code 64, and `input` is 66. */
export class BuildError extends Error {
  override readonly name = 'BuildError';

  constructor(
    readonly kind: 'usage' | 'input',
    message: string,
  ) {
    super(message);
  }
}
