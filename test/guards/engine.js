// The guards of what the engine reuses outside the evaluator: values, trees, extension and printed text.
// scripts/guards/list.js describes the format.
const IDENTICAL = 'test/engine/values/identical.test.js';
const HISTORY = 'test/engine/css/history.test.js';
const INVISIBLE_PRINT = 'reuse changes neither the CSS nor the map';
const MOVED_PIECES = 'pieces that have moved give the same CSS and map';
const LIKE_STATE = 'mappings are copied only into a like state';
const PAIRED = 'new sites take an earlier answer only if extension cannot tell them apart';
const SAME_OPTIONS = 'a print is continued only under the same options';

export default [
  {
    source: 'src/engine/values/identical.ts',
    test: IDENTICAL,
    guards: {
      'strings differ by their text': { cut: '&& a.text === b.text' },
      'strings differ by their quotes': { cut: '&& a.quoted === b.quoted' },
      'numbers differ by their value': { cut: '!Object.is(a.value, b.value)', put: 'a.value !== b.value' },
      'numbers differ by their units': { cut: '|| a.units !== b.units' },
      'numbers differ by having a slash': { cut: 'a.slash === b.slash', put: 'true' },
      'numbers differ by what is around their slash': {
        cut: 'sameNumbers(a.slash[0], b.slash[0]) && sameNumbers(a.slash[1], b.slash[1])',
        put: 'true',
      },
      'lists differ by their items': { cut: '!same(a.at(i), b.at(i))', put: 'false' },
      'lists differ by their length': { cut: 'a.length !== b.length ||' },
      'lists differ by their separator': { cut: '|| a.separator !== b.separator' },
      'lists differ by their brackets': { cut: '|| a.bracketed !== b.bracketed' },
      'a list differs from an argument list': {
        cut: 'else if (b instanceof SassArgumentList)',
        put: 'else if (false)',
      },
      'argument lists with keywords are never identical*': {
        cut: '|| a.peekKeywords().size > 0 || b.peekKeywords().size > 0',
        test: 'test/engine/values/collections.test.js',
      },
      'maps differ by their keys': { cut: '|| !same(a.keyAt(i), b.keyAt(i))' },
      'maps differ by their values': { cut: '!same(a.valueAt(i), b.valueAt(i)) ||' },
      'maps differ by their size': { cut: 'a.size !== b.size ||' },
      'calculations differ by their name': { cut: '&& a.name === b.name' },
      'calculations differ by their arguments': { cut: '&& a.every((argument, i) => same(argument, b[i]))' },
      'calculations differ by their number of arguments': { cut: 'a.length === b.length &&' },
      'operations differ by their operator': { cut: '|| a.operator !== b.operator' },
      'operations differ by their left side': { cut: '&& same(a.left, b.left)' },
      'operations differ by their right side': { cut: '&& same(a.right, b.right)' },
      'functions differ by their callable': { cut: 'a.callable === b.callable && a.level', put: 'a.level' },
    },
  },
  {
    source: 'src/engine/values/color/color.ts',
    test: IDENTICAL,
    guards: {
      'colours differ by their space': { cut: 'this.space === other.space && Object.is(', put: 'Object.is(' },
      'colours differ by their first channel': { cut: 'Object.is(this.channel0, other.channel0) &&' },
      'colours differ by their second channel': { cut: 'Object.is(this.channel1, other.channel1) &&' },
      'colours differ by their third channel': { cut: 'Object.is(this.channel2, other.channel2) &&' },
      'colours differ by their alpha': { cut: 'Object.is(this.alpha, other.alpha) &&' },
      'colours differ by their missing channels': {
        cut: 'this.missing === other.missing && this.notation',
        put: 'this.notation',
      },
      'colours differ by how they were written': { cut: '&& this.notation === other.notation' },
    },
  },
  {
    source: 'src/engine/load/sheet-cache.ts',
    test: 'test/engine/load/sheet-cache.test.js',
    guards: {
      'other bytes are decoded again': { cut: '|| kept.bytes !== bytes' },
      'other text is parsed again': { cut: '&& old.sheet.file.text === text' },
      'the same bytes in another syntax are parsed again': { cut: '|| kept.sheet.syntax !== syntax' },
      'the same text in another syntax is parsed again': { cut: '&& old.sheet.syntax === syntax' },
      'the same text at another language level is parsed again': {
        cut: 'const key = keyOf(url, level);',
        put: 'const key = url;',
      },
    },
  },
  {
    source: 'src/engine/css/history.ts',
    test: HISTORY,
    guards: {
      'a piece is copied only for the same nodes': {
        cut: 'nodes[at] !== past.nodes[from] ||',
        title: INVISIBLE_PRINT,
      },
      'a rule that is extended otherwise is printed again': {
        cut: '|| !printTheSame(list, current)',
        title: 'a rule is printed again when its extension changes',
      },
      'a rule that is no longer extended is printed again': {
        cut: 'current === undefined ||',
        put: 'current !== undefined &&',
        title: 'a rule is printed again when its extension changes',
      },
      'a rule that is newly extended is printed again': {
        cut: 'if (!before.has(site)) changed.add(site);',
        title: 'a rule is printed again when its extension changes',
      },
      'an extended rule inside a block is printed again': {
        cut: 'if (holdsAny(node.children[i], sites)) return true;',
        title: 'a rule is printed again when its extension changes',
      },
    },
  },
  {
    source: 'src/engine/css/print.ts',
    test: HISTORY,
    guards: {
      'the options are in the key of a print': {
        cut: 'JSON.stringify([key, fields])',
        put: 'key',
        title: SAME_OPTIONS,
      },
      'a print with source comments is never continued': {
        cut: 'sourceComments !== undefined ||',
        title: SAME_OPTIONS,
      },
      'a nested print is never continued*': { cut: "|| style === 'nested'" },
    },
  },
  {
    source: 'src/engine/css/mappings.ts',
    test: HISTORY,
    guards: {
      'copied mappings follow a segment on the same line': {
        cut: 'state.line !== from.line + lines ||',
        title: LIKE_STATE,
      },
      'copied mappings follow a segment in the same column': {
        cut: '|| state.column !== from.column',
        title: LIKE_STATE,
      },
      'copied mappings follow the same line of the source': {
        cut: 'state.sourceLine !== from.sourceLine ||',
        title: LIKE_STATE,
      },
      'copied mappings follow the same column of the source': {
        cut: '|| state.sourceColumn !== from.sourceColumn',
        title: LIKE_STATE,
      },
      'copied mappings follow the same source': { cut: 'state.file?.url !== from.file?.url ||', title: LIKE_STATE },
      'no mappings are copied past a segment that waits': { cut: 'state.held !== undefined ||', title: LIKE_STATE },
      'copied mappings name their sources rightly': { cut: '!== index + shift', put: '< 0', title: MOVED_PIECES },
      'the sources of copied mappings are listed': {
        cut: 'for (const index of used) this.indexOf(sources[index]);',
        title: MOVED_PIECES,
      },
    },
  },
  {
    source: 'src/engine/selectors/extend/pairing.ts',
    test: 'test/engine/selectors/resolve.test.js',
    guards: {
      'paired rules have the same selector': { cut: 'earlier.list === present.list', put: 'true', title: PAIRED },
      'paired rules have the same media': { cut: 'same.list && same.media', put: 'same.list', title: PAIRED },
      'paired rules have paired parents': { cut: '&& same.outer', title: PAIRED },
      'a rule is paired with one other': { cut: 'return known === present;', put: 'return true;', title: PAIRED },
      'paired extensions have the same target': { cut: 'same.target &&', title: PAIRED },
      'paired extensions are equally optional': { cut: 'same.optional &&', title: PAIRED },
      'paired extensions have the same media': {
        cut: 'same.media && same.extender',
        put: 'same.extender',
        title: PAIRED,
      },
      'paired extensions have paired rules': { cut: '&& same.extender', title: PAIRED },
    },
  },
  {
    source: 'src/engine/selectors/extend/resolve.ts',
    test: 'test/engine/selectors/resolve.test.js',
    guards: {
      'an answer is reused only for the same sites': {
        cut: 'sameItems(part.sites, other.sites, sameSite) &&',
        title: 'a module seen before takes a new target',
      },
      'an answer is reused only for the same graph of modules': {
        cut: '&& sameItems(part.upstream, other.upstream, Object.is)',
        title: 'the same modules, loaded otherwise, are resolved afresh',
      },
      'the sites of a module are picked again for new targets': {
        cut: 'survey.signature !== signature',
        put: "survey.signature === ''",
        title: 'a module seen before takes a new target',
      },
      'a selector is searched again for new targets': {
        cut: 'list.freeOf === signature',
        put: 'list.freeOf',
        title: 'a module seen before takes a new target',
      },
    },
  },
];
