// Errors for names that are not defined, with the name that was probably meant.
import { SassError } from '../../source/errors.js';
import type { Span } from '../../source/file.js';
import { CHANGES, NEWEST_SASS_1 } from '../../source/language.js';
import { nearestName } from '../../source/suggest.js';
import type { CallableKind, MemberKind } from './environment.js';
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

  const elsewhere = kind === 'variables' ? undefined : atOtherLevels(scope, kind, namespace, name, span);
  if (elsewhere !== undefined) return new SassError(`${message} ${elsewhere}`, span);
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

/** Says which `--language` has a built-in member that this level lacks. */
function atOtherLevels(
  { vm, env }: Scope,
  kind: CallableKind,
  namespace: string | undefined,
  name: string,
  span: Span,
): string | undefined {
  const url = namespace === undefined ? undefined : (moduleNamed(env, namespace, span).url ?? '');
  const absent = vm.library.absentMember(url, kind, name, span.file.level);
  if (absent === undefined) return undefined;
  if (absent.addedBy !== undefined) return `It needs --language=${CHANGES[absent.addedBy].since} or later.`;
  return `Sass 2 removed it. ${absent.advice}, or compile this file with --language=${NEWEST_SASS_1}.`;
}

function visibleNames(from: Scope, kind: MemberKind): string[] {
  const locals: string[] = [];
  for (let scope: Scope | undefined = from; kind === 'variables' && scope !== undefined; scope = scope.parent) {
    locals.push(...(scope.locals?.keys() ?? []));
  }
  return locals.concat(globalNames(from.env, kind));
}
