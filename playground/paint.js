// Colours Sass and CSS by a rough look at the text. It makes nodes and never markup, so that text stays text.

/** Longer text is left plain, as its nodes would make typing slow. */
const MAX_PAINTED = 100_000;

const TOKEN = new RegExp(
  [
    /(?<comment>(?<!:)\/\/.*|\/\*[^]*?\*\/)/,
    /(?<string>"[^"\n]*"|'[^'\n]*')/,
    /(?<keyword>@[\w-]+|![a-z]+)/,
    /(?<variable>\$[\w-]+)/,
    /(?<number>#[\da-f]{3,8}\b|(?<![\w-])-?\d*\.?\d+[a-z%]*)/,
    /(?<property>(?<![\w-])[\w-]+(?=: ))/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gi',
);

export function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export function paint(target, text) {
  const painted = new DocumentFragment();
  let end = 0;
  for (const match of text.length > MAX_PAINTED ? [] : text.matchAll(TOKEN)) {
    const className = Object.keys(match.groups).find((name) => match.groups[name] !== undefined);
    painted.append(text.slice(end, match.index), element('span', { className }, match[0]));
    end = match.index + match[0].length;
  }
  painted.append(text.slice(end));
  target.replaceChildren(painted);
}
