// `sass:selector`. Its functions take selectors as strings or as lists of strings, and give lists.
import { selectorAsValue } from '../selectors/as-value.js';
import { checkSelectorCount } from '../selectors/combinations.js';
import { Effort } from '../selectors/extend/effort.js';
import { extendersOf, type ExtensionTable } from '../selectors/extend/extension.js';
import { Mode, type Provenance, Rewriter } from '../selectors/extend/rewrite.js';
import { withoutLoneIs } from '../selectors/extend/within-is.js';
import { nestWithin, UnfitParentError } from '../selectors/nest.js';
import { parseSelector } from '../selectors/parse.js';
import {
  ComplexSelector,
  CompoundSelector,
  isInvisible,
  SelectorList,
  SimpleKind,
  soleCompound,
  Trait,
} from '../selectors/selector.js';
import { complexKey, complexToString, selectorToString, simpleKey, simpleToString } from '../selectors/serialize.js';
import { parentSelector } from '../selectors/simple.js';
import { listCovers } from '../selectors/superselector.js';
import { refuseUselessCombinators } from '../selectors/validity.js';
import { unifyComplexes } from '../selectors/weave.js';
import { ArgumentTextError, ScriptError, TextError } from '../source/errors.js';
import { SourceFile } from '../source/file.js';
import { builtIn, type BuiltInModule, type CallContext, globalAlias } from '../values/built-in.js';
import { asList, SassList } from '../values/list.js';
import { describeValue } from '../values/serialize.js';
import { SassString } from '../values/string.js';
import { NULL, sassBoolean, type Value, ValueKind } from '../values/value.js';

/** Undefined unless `value` is a string, a list of strings, or a comma-separated list of either. */
function selectorText(value: Value, allowCommas: boolean): string | undefined {
  if (value.kind === ValueKind.String) return value.text;
  if (value.kind !== ValueKind.List || value.length === 0 || value.separator === 'slash') return undefined;
  const hasCommas = value.separator === 'comma';
  if (hasCommas && !allowCommas) return undefined;
  const parts = value.items.map((item) => {
    const isComplex = hasCommas && item.kind === ValueKind.List && item.separator === 'space';
    return isComplex || item.kind === ValueKind.String ? selectorText(item, false) : undefined;
  });
  return parts.includes(undefined) ? undefined : parts.join(hasCommas ? ', ' : ' ');
}

function toSelector(value: Value, name: string | undefined, context: CallContext, allowParent = false): SelectorList {
  const text = selectorText(value, true);
  if (text === undefined) {
    const message = `${describeValue(value)} is not a selector. Give a string, a list of strings, or a list of such lists.`;
    throw new ScriptError(message, name);
  }
  try {
    return parseSelector(text, {
      allowParent,
      plainCss: false,
      strictCombinators: context.level.strictCombinators,
      onDeprecation: (id, message) => context.deprecate(id, () => message),
    });
  } catch (error) {
    if (!(error instanceof TextError)) throw error;
    throw selectorError(value, new ScriptError(`"${text}" is not a selector. ${error.message}`, name), error, context);
  }
}

/** For the functions that reason about what a selector matches. */
function toCompleteSelector(value: Value, name: string, context: CallContext, mayLead = false): SelectorList {
  const list = toSelector(value, name, context);
  if ((list.traits & Trait.Bogus) === 0) return list;
  const message = `$${name}: "${selectorToString(list)}" has a combinator that does not stand between two selectors.`;
  if (!context.level.strictCombinators) {
    context.deprecate('bogus-combinators', () => `${message}\nA future version of Sass will refuse it.`);
  } else if (
    !mayLead ||
    list.complexes.some(({ traits, compounds }) => traits & Trait.Trailing || compounds.length === 0)
  ) {
    throw faultIn(value, message, 0, 0);
  }
  return list;
}

/** Sass 2 reports the place within the selector's text, and Sass 1 the call. */
function selectorError(value: Value, error: ScriptError, { start, end }: TextError, context: CallContext): ScriptError {
  return context.level.strictCombinators ? faultIn(value, error.message, start, end) : error;
}

function faultIn(selector: Value, message: string, start: number, end: number): ArgumentTextError {
  return new ArgumentTextError(message, new SourceFile(undefined, selectorText(selector, true) ?? '').span(start, end));
}

/** Nests each of `selectors` in the result of those before it. */
function nestAll(
  selectors: Value,
  context: CallContext,
  toChild: (value: Value, isFirst: boolean) => SelectorList,
): Value {
  let result: SelectorList | undefined;
  let outer: Value = NULL;
  for (const value of asList(selectors)) {
    const child = toChild(value, result === undefined);
    try {
      result = nestWithin(child, result, true, false);
      if (context.level.strictCombinators) refuseUselessCombinators(result);
      outer = value;
    } catch (error) {
      if (error instanceof UnfitParentError) throw faultIn(outer, error.message, error.outerStart, error.outerEnd);
      throw error instanceof TextError ? faultIn(value, error.message, error.start, error.end) : error;
    }
  }
  if (result === undefined) throw new ScriptError('Give at least one selector.', 'selectors');
  return selectorAsValue(result);
}

/** `.b` as `&.b`, and `-b` as `&-b`. */
function joinedToParent(complex: ComplexSelector): ComplexSelector {
  const first = complex.leading === '' ? complex.compounds[0].simples[0] : undefined;
  if (first === undefined || first.kind === SimpleKind.Universal || first.namespace !== undefined) {
    const text = complexToString(complex);
    throw new ScriptError(`"${text}" starts with a combinator, "*" or a namespace, so it cannot continue a selector.`);
  }
  const { simples, combinators } = complex.compounds[0];
  const joined =
    first.kind === SimpleKind.Type
      ? simples.with(0, parentSelector(first.name, 0))
      : [parentSelector('', 0), ...simples];
  const compounds = complex.compounds.with(0, new CompoundSelector(joined, combinators));
  return new ComplexSelector('', compounds, false, complex.start, complex.end);
}

function rewrite(args: readonly Value[], names: readonly string[], mode: Mode, context: CallContext): Value {
  const [selector, targets, extenders] = names.map((name, i) => toCompleteSelector(args[i], name, context, i === 0));
  const provenance: Provenance = {
    originals: new Set(isInvisible(selector) ? [] : selector.complexes),
    sources: new Map(),
    effort: new Effort(() => undefined),
  };
  let result = selector;
  for (const complex of targets.complexes) {
    const compound = soleCompound(complex);
    if (compound === undefined) {
      throw new ScriptError(`"${complexToString(complex)}" has a combinator. Give a compound selector.`, names[1]);
    }
    const table: ExtensionTable = new Map();
    for (const target of compound.simples.map(simpleKey)) {
      const known = extendersOf(table, target);
      for (const extender of extenders.complexes) {
        known.set(complexKey(extender), { extender, target, media: undefined, optional: true, site: undefined });
      }
    }
    result = new Rewriter(table, provenance, { media: undefined, span: undefined }, mode).list(result);
  }
  return selectorAsValue(context.level.extendWithIs ? withoutLoneIs(result) : result);
}

const nest = builtIn('nest', '$selectors...', (args, context) =>
  nestAll(args[0], context, (value) => toSelector(value, undefined, context, true)),
);

const append = builtIn('append', '$selectors...', (args, context) =>
  nestAll(args[0], context, (value, isFirst) => {
    const list = toSelector(value, undefined, context);
    return isFirst ? list : new SelectorList(list.complexes.map(joinedToParent));
  }),
);

const extend = builtIn('extend', '$selector, $extendee, $extender', (args, context) =>
  rewrite(args, ['selector', 'extendee', 'extender'], Mode.AllTargets, context),
);

const replace = builtIn('replace', '$selector, $original, $replacement', (args, context) =>
  rewrite(args, ['selector', 'original', 'replacement'], Mode.Replace, context),
);

const unify = builtIn('unify', '$selector1, $selector2', (args, context) => {
  const first = toCompleteSelector(args[0], 'selector1', context, true);
  const second = toCompleteSelector(args[1], 'selector2', context, true);
  const complexes: ComplexSelector[] = [];
  for (const a of first.complexes) {
    for (const b of second.complexes) unifyComplexes([a, b])?.forEach((complex) => complexes.push(complex));
    checkSelectorCount(complexes.length);
  }
  return complexes.length === 0 ? NULL : selectorAsValue(new SelectorList(complexes));
});

const isSuperselector = builtIn('is-superselector', '$super, $sub', (args, context) =>
  sassBoolean(listCovers(toCompleteSelector(args[0], 'super', context), toCompleteSelector(args[1], 'sub', context))),
);

const simpleSelectors = builtIn('simple-selectors', '$selector', (args, context) => {
  const list = toSelector(args[0], 'selector', context);
  const compound = list.complexes.length === 1 ? soleCompound(list.complexes[0]) : undefined;
  if (compound === undefined) {
    throw new ScriptError(`"${selectorToString(list)}" is not one compound selector, such as "a.b".`, 'selector');
  }
  return new SassList(
    compound.simples.map((simple) => new SassString(simpleToString(simple), false)),
    'comma',
    false,
  );
});

const parse = builtIn('parse', '$selector', (args, context) =>
  selectorAsValue(toSelector(args[0], 'selector', context)),
);

const PREFIXED = [parse, nest, append, extend, replace, unify];

export const selectorModule: BuiltInModule = {
  functions: [isSuperselector, simpleSelectors, ...PREFIXED],
  globals: [
    globalAlias('selector', isSuperselector),
    globalAlias('selector', simpleSelectors),
    ...PREFIXED.map((member) => globalAlias('selector', member, `selector-${member.name}`)),
  ],
};
