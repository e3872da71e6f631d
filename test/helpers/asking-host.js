// A host over files held in an object, which notes each question that it is asked.
import { candidateNames } from '#src/engine/load/host.js';

/** `files` maps absolute paths to text, bytes or an error to throw. `links` maps a folder to its real path. */
export function askingHost(files, links = {}) {
  const asked = [];
  const real = (path) => {
    const link = Object.keys(links).find((name) => `${path}/`.startsWith(`${name}/`));
    return link === undefined ? path : links[link] + path.slice(link.length);
  };
  const below = (folder) => {
    const prefix = `${real(folder).replace(/\/$/, '')}/`;
    const paths = [...Object.keys(files), ...Object.keys(links).map((link) => `${link}/`)];
    return paths.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length));
  };
  const answers = {
    read(path) {
      const content = files[real(path)];
      if (content instanceof Error) throw content;
      return typeof content === 'string' ? new TextEncoder().encode(content) : content;
    },
    find: (folder, name, kind) => candidateNames(name, kind).filter((file) => below(folder).includes(file)),
    isFolder: (path) => below(path).length > 0,
    realPath: real,
    list: (folder) => [...new Set(below(folder).map((path) => path.replace(/\/.*/, '/')))].sort(),
  };
  const noting = Object.entries(answers).map(([name, answer]) => [
    name,
    (...args) => {
      asked.push([name, ...args].join(' '));
      return answer(...args);
    },
  ]);
  return { ...Object.fromEntries(noting), asked };
}
