// What the command's exit codes mean. 64, 65, 66 and 76 are those of Dart Sass.
import type { BuildResult, Failure } from '../builder/shared/events.js';

export const enum ExitCode {
  Ok = 0,
  /** `--check` or `--verify` found a difference, or `--migrate` left something to do. */
  Differs = 1,
  Usage = 64,
  Sass = 65,
  File = 66,
  Internal = 70,
  /** The host of `--embedded` sent what the protocol does not allow. */
  Protocol = 76,
}

const OF_FAILURE: Readonly<Record<Failure['kind'], ExitCode>> = {
  verify: ExitCode.Differs,
  sass: ExitCode.Sass,
  input: ExitCode.File,
  output: ExitCode.File,
  internal: ExitCode.Internal,
};

/** The highest code among the targets. */
export function exitCodeOf({ ok, targets }: BuildResult): ExitCode {
  if (ok) return ExitCode.Ok;
  let code: ExitCode = ExitCode.Ok;
  for (const { failure, status } of targets) {
    if (failure) code = Math.max(code, OF_FAILURE[failure.kind]);
    else if (status === 'stale') code = Math.max(code, ExitCode.Differs);
  }
  // With no target at fault, what failed the build is a warning.
  return code || ExitCode.Sass;
}
