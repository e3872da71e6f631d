// The names of variables, functions, mixins and namespaces, when a stylesheet gives or gets them as strings.
import { canonicalIdentifier, decodeEscapes, toIdentifier } from '../../parser/escapes.js';
import type { Level } from '../../source/language.js';
import type { CallContext } from '../../values/built-in.js';
import { SassString } from '../../values/string.js';

const NEEDS_NO_ESCAPE = /^(?:-?[a-z_]|--)[-\w]*$/i;

/** The name that a string stands for, as the parser gives it for the same member. `argument` says where it was given. */
export function nameFromString({ text, quoted }: SassString, argument: string, context: CallContext): string {
  const { level } = context;
  if (!level.cssEscapes || NEEDS_NO_ESCAPE.test(text)) return text;
  if (level.unescapedMemberNames) return toIdentifier(text);
  const isAmbiguous = text === '' || (quoted ? toIdentifier(text) : canonicalIdentifier(text)) !== text;
  if (level.metaEscapeDeprecated && isAmbiguous) {
    context.deprecate(
      'meta-escape',
      () =>
        `${argument} is not a plain identifier, and a later Sass will read it as another name.\n` +
        'Write the name without quotes, with the escapes that its definition has.',
    );
  }
  return text;
}

export function nameAsString(name: string, quoted: boolean, level: Level): SassString {
  return new SassString(level.unescapedMemberNames ? decodeEscapes(name) : name, quoted);
}
