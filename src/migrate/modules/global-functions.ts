// The global functions that a `sass:` module holds with the same meaning. The colour functions that have no such twin
// are the business of the Sass 2 migration.
import type { BuiltInModule } from '../migration.js';

export interface ModuleFunction {
  readonly module: BuiltInModule;
  readonly name: string;
}

/** `old=new` where the name differs. */
const NAMES: Record<BuiltInModule, string> = {
  color:
    'mix complement invert grayscale alpha opacity ie-hex-str adjust-color=adjust scale-color=scale change-color=change',
  list: 'length nth set-nth join append zip index is-bracketed list-separator=separator',
  map: 'map-get=get map-merge=merge map-remove=remove map-keys=keys map-values=values map-has-key=has-key',
  math: 'abs ceil floor max min percentage random round unit comparable=compatible unitless=is-unitless',
  meta: 'call content-exists feature-exists function-exists get-function get-mixin global-variable-exists inspect keywords mixin-exists type-of variable-exists',
  selector:
    'is-superselector simple-selectors selector-append=append selector-extend=extend selector-nest=nest selector-parse=parse selector-replace=replace selector-unify=unify',
  string:
    'quote unquote to-lower-case to-upper-case unique-id str-index=index str-insert=insert str-length=length str-slice=slice',
};

export const GLOBAL_FUNCTIONS: ReadonlyMap<string, ModuleFunction> = new Map(
  Object.entries(NAMES).flatMap(([module, names]) =>
    names.split(' ').map((pair) => {
      const [old, name = old] = pair.split('=');
      return [old, { module: module as BuiltInModule, name }] as const;
    }),
  ),
);

/** The module that a call of this global function will need, with the colour functions that are rewritten. */
export function moduleFor(name: string): BuiltInModule | undefined {
  const isColor =
    /^(?:red|green|blue|hue|saturation|lightness|adjust-hue|lighten|darken|(?:de)?saturate|opacify|transparentize|fade-(?:in|out))$/;
  return isColor.test(name) ? 'color' : GLOBAL_FUNCTIONS.get(name)?.module;
}
