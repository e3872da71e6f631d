// The converter behind `--to-scss`, for programs.
import { checkString } from '../interop/checks.js';
import { toScss as convert } from '../engine/convert.js';
import { Reporter } from './job/reporter.js';

/** Rewrites the indented syntax as SCSS, keeping its comments. A syntax error is thrown as an `Exception`. */
export function toScss(source: string): string {
  try {
    return convert(checkString('The source to convert', source));
  } catch (error) {
    throw new Reporter({}).placed(error);
  }
}
