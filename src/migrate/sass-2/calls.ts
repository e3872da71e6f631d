// Built-in functions that Sass 2 removes or reads otherwise, colours and units aside.
import { type Expression, ExpressionKind, type FunctionCall, StatementKind, textOf } from '../../engine/syntax.js';
import { ValueKind } from '../../engine/values.js';
import type { Rewrite } from '../migration.js';
import { expressionsOf, forEachExpression, forEachStatement } from '../tree.js';
import { isRemovedColorFunction } from './colors.js';
import { mustBeNumber } from './division.js';
import type { Observations } from './observe.js';
import { type Finding, placeOf, type Rule, type Site } from './site.js';
import { argumentOf, isSimple, Writer } from './writing.js';

type Call = Site<FunctionCall>;

/** All that `feature-exists()` has ever known. */
const FEATURES = [
  'global-variable-shadowing',
  'extend-selector-pseudoclass',
  'units-level-3',
  'at-error',
  'custom-property',
];

/** A rule for calls of these built-in functions. It watches the call and its first argument. */
function forCalls(
  names: readonly string[],
  parameter: string,
  decide: (site: Call, argument: Expression, seen: Observations) => Finding | undefined,
): Rule {
  return {
    expression(site) {
      const { node } = site;
      if (node.kind !== ExpressionKind.Call || !names.includes(site.functions.fullName(node) ?? '')) return undefined;
      const argument = argumentOf(node.args, 0, parameter);
      if (!argument) return undefined;
      const watch = parameter === 'function' ? [node, argument] : [node];
      return { watch, decide: (seen) => decide({ ...site, node }, argument, seen) };
    },
  };
}

function rewriteOf(site: Call, description: string, { edits }: Writer, ran: boolean): Rewrite {
  return { place: placeOf(site, site.node), kind: `${site.node.name}()`, description, edits, ran };
}

function plainText(node: Expression): string | undefined {
  return node.kind === ExpressionKind.String ? node.text.plain : undefined;
}

/** Whether the value is a number for every input under which the function or mixin works at all. */
function isNumeric(site: Site, node: Expression): boolean {
  if (node.kind === ExpressionKind.Parenthesized) return isNumeric(site, node.inner);
  if (node.kind === ExpressionKind.Unary) return isNumeric(site, node.operand);
  if (node.kind === ExpressionKind.Binary) return isNumeric(site, node.left) && isNumeric(site, node.right);
  if (node.kind === ExpressionKind.Call)
    return /^(?:math\.\w+|percentage|floor|ceil)$/.test(site.functions.fullName(node) ?? '');
  if (node.kind !== ExpressionKind.Variable) return node.kind === ExpressionKind.Number;
  const callable = site.enclosing.findLast(
    ({ kind }) => kind === StatementKind.Function || kind === StatementKind.Mixin,
  );
  let isComputedWith = false;
  forEachStatement([callable ?? site.statement], (statement) => {
    for (const root of expressionsOf(statement)) {
      forEachExpression(root, (each, parents) => {
        if (each.kind !== ExpressionKind.Variable || textOf(each) !== textOf(node)) return;
        isComputedWith ||= mustBeNumber({ ...site, node: each, parents });
      });
    }
  });
  return isComputedWith;
}

/** The global `abs()` of Sass 2 leaves a percentage to the browser. `math.abs()` takes nothing but numbers. */
export const absolute = forCalls(['abs'], 'number', (site, argument, seen) => {
  const { node, functions, file } = site;
  const results = seen.valuesOf(node);
  const isFromModule = file.sheet.children.some(
    (each) => each.kind === StatementKind.Use && each.url === 'sass:math' && each.namespace === undefined,
  );
  if (!seen.warned('abs-percent', node)) {
    if (isFromModule || functions.mayBeHidden(node) || results.some(({ kind }) => kind !== ValueKind.Number))
      return undefined;
    if (argument.kind === ExpressionKind.Number && argument.unit !== '%') return undefined;
    if (results.length === 0 && !mustBeNumber(site) && !isNumeric(site, argument)) {
      if (/#\{|\b(?:var|env|calc)\(/.test(textOf(argument))) return undefined;
      const reason = 'No target ran this abs(), so it is unknown whether it is meant for Sass or for the browser.';
      return { place: placeOf(site, node), reason, advice: 'Write math.abs() for a number, or abs(#{...}) for CSS.' };
    }
  }
  const writer = new Writer(file);
  writer.rename(node, writer.member('math', 'abs'));
  return rewriteOf(site, 'turn abs() into math.abs()', writer, results.length > 0);
});

function removedByName(site: Call, name: string | undefined): Finding | undefined {
  if (name === undefined || !isRemovedColorFunction(name) || site.functions.isUserDefined(name)) return undefined;
  const advice = 'Define a function of your own that calls sass:color, and name that.';
  return { place: placeOf(site, site.node), reason: `This names ${name}(), which Sass 2 does not have.`, advice };
}

export const getFunction = forCalls(['get-function', 'meta.get-function'], 'name', (site, argument) => {
  const { positional, named } = site.node.args;
  return positional.length + named.length === 1 ? removedByName(site, plainText(argument)) : undefined;
});

export const callByName = forCalls(['call', 'meta.call'], 'function', (site, argument, seen) => {
  const { node, functions, file } = site;
  const ran = seen.warned('call-string', node);
  const isString = argument.kind === ExpressionKind.String;
  if (!ran && (!isString || seen.ran(node) || functions.mayBeHidden(node))) return undefined;
  const name = plainText(argument);
  const names = [
    name,
    ...seen.valuesOf(argument).map((each) => (each.kind === ValueKind.String ? each.text : undefined)),
  ];
  const removed = names.map((each) => removedByName(site, each)).find(Boolean);
  if (removed) return removed;
  if (!ran && (name === undefined || !functions.exists(name))) {
    const reason = 'No target ran this call(), so it is unknown whether its name is that of a Sass function.';
    return { place: placeOf(site, node), reason, advice: 'Pass meta.get-function() of the name.' };
  }
  const wrap = (more: string): Rewrite => {
    const writer = new Writer(file);
    const get = writer.member('meta', 'get-function');
    // A variable may also hold a function, which get-function() refuses.
    if (isSimple(argument)) {
      const test = `sass(${writer.member('meta', 'type-of')}(${textOf(argument)}) == ${writer.quoted('string')})`;
      writer.before(argument, `if(${test}: ${get}(`).after(argument, `${more}); else: ${textOf(argument)})`);
    } else {
      writer.before(argument, `${get}(`).after(argument, `${more})`);
    }
    return {
      ...rewriteOf(site, 'pass call() a function', writer, ran),
      advice: 'Pass meta.get-function() of the name.',
    };
  };
  return { ...wrap(''), otherwise: wrap(', $css: true') };
});

export const featureExists = forCalls(['feature-exists', 'meta.feature-exists'], 'feature', (site, argument, seen) => {
  const { node } = site;
  const ran = seen.warned('feature-exists', node);
  if (!ran && (seen.ran(node) || site.functions.mayBeHidden(node))) return undefined;
  const feature = plainText(argument);
  if (feature === undefined) {
    return { place: placeOf(site, node), reason: 'Sass 2 has no feature-exists().', advice: 'Remove the test.' };
  }
  const writer = new Writer(site.file).replace(node, String(FEATURES.includes(feature)));
  return rewriteOf(site, 'replace feature-exists() with its result', writer, ran);
});

/** `color.alpha(opacity=50)` is a filter, which in Sass 2 only the global function passes on. */
export const filters = forCalls(['color.alpha', 'color.opacity'], 'color', (site, argument, seen) => {
  const { node } = site;
  const ran = seen.warned('color-module-compat', node);
  const isFilter =
    argument.kind === ExpressionKind.Number || (argument.kind === ExpressionKind.Binary && argument.operator === '=');
  if (!ran && (!isFilter || site.functions.isUserDefined(node.name))) return undefined;
  return rewriteOf(
    site,
    `write ${node.name}() without its namespace`,
    new Writer(site.file).rename(node, node.name),
    ran,
  );
});
