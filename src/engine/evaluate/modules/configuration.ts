// The values of a `with` clause, on their way to the `!default` variables that take them.
import { SassError } from '../../source/errors.js';
import type { Span } from '../../source/file.js';
import { nearestName } from '../../source/suggest.js';
import type { ForwardRule } from '../../ast/statements.js';
import type { Value } from '../../values/value.js';

export interface Configured {
  readonly value: Value;
  readonly origin: Span;
  /** Where it was configured. */
  readonly span: Span;
}

export class Configuration {
  /** The rule with the `with` clause. Undefined for the implicit configuration of an `@import`, which is the importer's variables. */
  readonly span: Span | undefined;
  /** The same for a configuration and all views of it. */
  readonly values: Map<string, Configured>;
  /** The `@forward` rules that it has passed through, outermost first. */
  private readonly rules: readonly ForwardRule[];

  constructor(values: Map<string, Configured>, span: Span | undefined, rules: readonly ForwardRule[] = []) {
    this.span = span;
    this.values = values;
    this.rules = rules;
  }

  get(name: string): Configured | undefined {
    if (this.values.size === 0) return undefined;
    const key = this.keyOf(name);
    return key === undefined ? undefined : this.values.get(key);
  }

  take(name: string): Configured | undefined {
    const given = this.get(name);
    if (given !== undefined) this.values.delete(this.keyOf(name)!);
    return given;
  }

  /** The variables that are left, as they are named here. */
  names(): string[] {
    let names = [...this.values.keys()];
    for (const rule of this.rules) names = names.flatMap((name) => innerName(rule, name) ?? []);
    return names;
  }

  through(rule: ForwardRule): Configuration {
    if (this.values.size === 0) return NO_CONFIGURATION;
    if (rule.prefix === undefined && rule.filter === undefined) return this;
    return new Configuration(this.values, this.span, [...this.rules, rule]);
  }

  private keyOf(name: string): string | undefined {
    let key = name;
    for (let at = this.rules.length - 1; at >= 0; at--) {
      const rule = this.rules[at];
      if (!isVisibleThrough(rule, key)) return undefined;
      key = (rule.prefix ?? '') + key;
    }
    return key;
  }
}

export const NO_CONFIGURATION = new Configuration(new Map(), undefined);

function isVisibleThrough({ filter }: Pick<ForwardRule, 'filter'>, inner: string): boolean {
  return filter === undefined || filter.variables.has(inner) === (filter.mode === 'show');
}

/** What a configured variable is called beyond a `@forward`, if it gets there. */
export function innerName(rule: Pick<ForwardRule, 'prefix' | 'filter'>, name: string): string | undefined {
  const { prefix = '' } = rule;
  const inner = name.slice(prefix.length);
  return name.startsWith(prefix) && isVisibleThrough(rule, inner) ? inner : undefined;
}

/** Refuses a configured variable that nothing took. `known` gives the module's variables. */
export function checkAllTaken({ span, values }: Configuration, known: ReadonlyMap<string, unknown>): void {
  if (span === undefined) return;
  for (const [name, given] of values) {
    const near = known.has(name) ? undefined : nearestName(name, known.keys());
    const hint = near === undefined ? '' : ` Did you mean $${near}?`;
    throw new SassError(
      `$${name} cannot be configured: the module does not declare it with !default.${hint}`,
      given.span,
    );
  }
}
