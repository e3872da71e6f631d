// Makes elements. Text always becomes a text node, so a file's name can never be read as markup.
import { folderOf } from './folding.js';
import { baseName } from './format.js';

type Properties<E> = Partial<Omit<E, 'style' | 'innerHTML' | 'outerHTML'>>;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Properties<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const span = (className: string, ...children: (Node | string)[]): HTMLElement =>
  element('span', { className }, ...children);

export function byId<E extends Element = HTMLElement>(id: string): E {
  return document.querySelector(`#${id}`) as E;
}

/** A path on one line. Where it is too long, the folder gives way before the name does. */
export function pathLabel(path: string): HTMLElement {
  return span('path', span('folder', element('bdi', {}, folderOf(path))), span('name', baseName(path)));
}

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export function place({ style }: HTMLElement, { x, y, width, height }: Box): void {
  Object.assign(style, { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` });
}
