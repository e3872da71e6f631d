// Errors for names that are not defined, with the name that was probably meant.
import { SassError } from '../../source/errors.js';
import type { Span } from '../../source/file.js';
import { nearestName } from '../../source/suggest.js';
import type { MemberKind } from './environment.js';
import { globalNames, moduleNamed } from './globals.js';
import type { Scope } from './scope.js';

const NOUNS: Readonly<Record<MemberKind, string>> = { variables: 'variable', functions: 'function', mixins: 'mixin' };

export function unknownMember(
  scope: Scope,
  kind: MemberKind,
  namespace: string | undefined,
  name: string,
  span: Span,
): SassError {
  const show = (member: string, prefix = namespace): string =>
    `${prefix === undefined ? '' : `${prefix}.`}${kind === 'variables' ? '$' : ''}${member}`;
  const message = `Undefined ${NOUNS[kind]} ${show(name)}.`;

  if (namespace === undefined) {
    const { journal } = scope.vm;
    const holder = journal.list(scope.env.uses.namespaces).find((cell) => journal.read(cell)!.exports[kind].has(name));
    if (holder !== undefined) return new SassError(`${message} Did you mean ${show(name, holder.name)}?`, span);
  }
  const known =
    namespace === undefined
      ? visibleNames(scope, kind)
      : [...moduleNamed(scope.env, namespace, span).exports[kind].keys()];
  const near = nearestName(
    name,
    known.filter((other) => other !== name),
  );
  return new SassError(near === undefined ? message : `${message} Did you mean ${show(near)}?`, span);
}

function visibleNames(from: Scope, kind: MemberKind): string[] {
  const locals: string[] = [];
  for (let scope: Scope | undefined = from; kind === 'variables' && scope !== undefined; scope = scope.parent) {
    locals.push(...(scope.locals?.keys() ?? []));
  }
  return locals.concat(globalNames(from.env, kind));
}
