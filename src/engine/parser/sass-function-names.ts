// The global functions that exist only in Sass. Plain CSS may not call them.
import type { Level } from '../source/language.js';

const LEGACY_NAMES = `red green blue hue saturation lightness adjust-hue lighten darken desaturate opacify fade-in
transparentize fade-out feature-exists`;

const NAMES = `mix complement ie-hex-str adjust-color scale-color change-color
length nth set-nth join append zip index list-separator is-bracketed
map-get map-merge map-remove map-keys map-values map-has-key
ceil floor percentage random unit comparable unitless
is-superselector simple-selectors selector-parse selector-nest selector-append selector-extend selector-replace
selector-unify
unquote quote to-upper-case to-lower-case unique-id str-length str-insert str-index str-slice
inspect type-of keywords`;

let legacyNames: ReadonlySet<string> | undefined;
let names: ReadonlySet<string> | undefined;

export function isSassOnlyFunction(name: string, level: Level): boolean {
  if ((legacyNames ??= new Set(LEGACY_NAMES.split(/\s/))).has(name)) return !level.noLegacyFunctions;
  return (names ??= new Set(NAMES.split(/\s/))).has(name);
}
