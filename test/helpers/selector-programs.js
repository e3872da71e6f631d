// Generates selectors, and programs full of `@extend`, from a seed. The names are few so that they collide often.

const NAMES = ['.a', '.b', '.c', '.d', '.e', '%p', '%q', '%-r', '#i', '#j', '[x]', ':hover'];
const ELEMENTS = ['a', 'b', 'a', '*', 'n|a', '*|a', '*|*', 'n|*'];
const PSEUDOS = [':root', ':host', '::before', ':before', '::after', ':focus'];
const WRAPPERS = [
  ':not(',
  ':not(',
  ':is(',
  ':is(',
  ':where(',
  ':has(',
  ':host(',
  '::slotted(',
  ':nth-child(2n of ',
  ':current(',
];
const COMBINATORS = [' ', ' ', ' ', ' ', ' > ', ' + ', ' ~ '];

export class SelectorPrograms {
  #state;
  /** How often the rare kinds of selector appear. It differs from seed to seed. */
  #spice;

  constructor(seed) {
    this.#state = Math.imul(seed + 1, 0x9e3779b1) || 1;
    this.#spice = this.#pick([0, 0, 0.05, 0.1, 0.25]);
  }

  #random() {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return (this.#state >>> 0) / 2 ** 32;
  }

  #chance(probability) {
    return this.#random() < probability;
  }

  #pick(options) {
    return options[Math.floor(this.#random() * options.length)];
  }

  #some(counts, make) {
    return Array.from({ length: this.#pick(counts) }, make);
  }

  #simple(depth) {
    if (depth < 2 && this.#chance(this.#spice)) return `${this.#pick(WRAPPERS)}${this.list(depth + 1)})`;
    return this.#pick(this.#chance(this.#spice) ? PSEUDOS : NAMES);
  }

  compound(depth = 0) {
    const element = this.#chance(0.2) ? this.#pick(this.#spice > 0 ? ELEMENTS : ['a', 'b']) : '';
    return element + this.#some(element ? [0, 1] : [1, 1, 2], () => this.#simple(depth)).join('');
  }

  #complex(depth) {
    const stray = () => (this.#chance(this.#spice / 5) ? this.#pick(COMBINATORS) : '');
    const compounds = this.#some(depth > 0 ? [1, 1, 1, 2] : [1, 1, 2, 2, 3], () => this.compound(depth));
    return stray() + compounds.reduce((text, next) => text + this.#pick(COMBINATORS) + next) + stray();
  }

  list(depth = 0) {
    return this.#some([1, 1, 1, 2], () => this.#complex(depth)).join(this.#pick([', ', ',\n']));
  }

  #rule(isNested) {
    const own = () => this.#pick(['&', `&${this.#pick(NAMES)}`, `${this.compound()} &`, ':not(&)', '& + &']);
    const selector = isNested && this.#chance(0.5) ? own() : this.list();
    const extend = () => `@extend ${this.#pick([...NAMES, 'a'])}${this.#chance(0.95) ? ' !optional' : ''};`;
    const child = !isNested && this.#chance(0.2) ? this.#rule(true) : '';
    const rule = `${selector} { x: y; ${this.#some([0, 0, 1, 1, 1, 2], extend).join(' ')} ${child} }`;
    return this.#chance(0.02) ? `@media ${this.#pick(['m', 'n'])} { ${rule} }` : rule;
  }

  /** File names and their text. The entry is `input.scss`. */
  program() {
    const count = this.#pick([1, 1, 2, 3, 5]);
    const files = {};
    for (let i = 0; i < count; i++) {
      const loaded = Array.from({ length: count - i - 1 }, (_, j) => i + j + 1).filter(() => this.#chance(0.7));
      const uses = (this.#chance(0.5) ? loaded : loaded.reverse()).map((j) => `@use "m${j}";`);
      const rules = this.#some(count === 1 ? [2, 3, 4, 5, 6] : [0, 1, 2, 3], () => this.#rule(false));
      files[i === 0 ? 'input.scss' : `_m${i}.scss`] = [...uses, ...rules].join('\n');
    }
    return files;
  }

  /** A call of a function of `sass:selector`. */
  call() {
    const quoted = (text) => `"${text.replaceAll('\n', ' ')}"`;
    const list = () => quoted(this.list());
    const target = () => quoted(this.#chance(0.7) ? this.#pick(NAMES) : this.compound());
    return this.#pick([
      () => `selector.unify(${list()}, ${list()})`,
      () => `selector.is-superselector(${list()}, ${list()})`,
      (wide = list()) => `selector.is-superselector(${wide}, selector.unify(${wide}, ${list()}) or a)`,
      () => `selector.extend(${list()}, ${target()}, ${list()})`,
      () => `selector.replace(${list()}, ${target()}, ${list()})`,
      () => `selector.${this.#pick(['nest', 'append'])}(${list()}, ${list()})`,
    ])();
  }
}
