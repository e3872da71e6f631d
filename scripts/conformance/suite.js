// Lays a sass-spec checkout out as plain files, and lists the cases that apply to Dart Sass.
import fs from 'node:fs';
import path from 'node:path';

/** It expects the rounding noise of one C library's pow() in place of a zero. Dart Sass's JavaScript build fails it. */
const UNPORTABLE = 'core_functions/color/to_space/xyz/oklab/out_of_range/far';

/** An HRX archive is text in which a line such as `<===> name` starts each file. Without a name it starts a comment. */
export function readArchive(text) {
  const files = new Map();
  const boundary = /^<=+>/.exec(text)?.[0];
  if (!boundary) return files;
  const [, ...pieces] = `\n${text}`.split(new RegExp(`\\n${boundary} *(.*)(?=\\n|$)`));
  for (let at = 0; at < pieces.length; at += 2) {
    const name = pieces[at].trim();
    if (name && !name.endsWith('/') && !files.has(name)) files.set(name, pieces[at + 1].slice(1));
  }
  return files;
}

/** Copies `suite` to `folder`, with a folder in place of each archive. Gives the paths of all files, with `/`. */
export function unpack(suite, folder) {
  const names = [];
  const write = (name, content) => {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
    names.push(name.replaceAll(path.sep, '/'));
  };
  for (const name of fs.readdirSync(suite, { recursive: true })) {
    const source = path.join(suite, name);
    if (!fs.statSync(source).isFile()) continue;
    if (!name.endsWith('.hrx')) write(name, fs.readFileSync(source));
    else {
      for (const [inner, text] of readArchive(fs.readFileSync(source, 'utf8'))) {
        write(path.join(name.slice(0, -'.hrx'.length), inner), text);
      }
    }
  }
  return names.sort();
}

/** The keys of an options.yml, such as `todo`, whose list names Dart Sass. */
function marksIn(yaml) {
  const sections = yaml.split(/^(?=:\w+:)/m).filter((section) => /^\s*-.*dart-sass/m.test(section));
  return sections.map((section) => /^:(\w+):/.exec(section)?.[1]);
}

export function listCases(folder, names) {
  const marks = names
    .filter((name) => path.posix.basename(name) === 'options.yml')
    .map((name) => [path.posix.dirname(name), marksIn(fs.readFileSync(path.join(folder, name), 'utf8'))]);
  const marksByFolder = new Map(marks);
  const marksOf = (name) =>
    name === '.' ? [] : [...(marksByFolder.get(name) ?? []), ...marksOf(path.posix.dirname(name))];
  return names
    .filter((name) => /(^|\/)input\.s[ac]ss$/.test(name))
    .map((file) => ({ name: path.posix.dirname(file), input: path.posix.basename(file) }))
    .map((found) => ({ ...found, marks: marksOf(found.name) }))
    .filter(({ name, marks }) => name !== UNPORTABLE && !marks.includes('todo') && !marks.includes('ignore_for'));
}
