// Chooses what each import becomes, and where it goes. `@use` must come before all but variables and comments, so a
// later import moves up if no CSS is in its way, and else becomes `meta.load-css()`.
import { type Statement, StatementKind } from '../../../engine/syntax.js';
import type { ProjectFile } from '../../migration.js';
import { outlineOf } from '../analysis/outline.js';
import type { Analysis } from '../analysis/record.js';
import type { Import } from '../analysis/steps.js';
import { type Item, type Layout, newLoad, type Obstacle, type Part } from './layout.js';

const BEFORE_USE = [StatementKind.Assignment, StatementKind.Comment, StatementKind.Use, StatementKind.Forward];

export function itemsOf(file: ProjectFile): Item[] {
  const { imports } = outlineOf(file);
  return file.sheet.children.flatMap((statement): Item[] => {
    if (statement.kind !== StatementKind.Import) return [{ statement }];
    return statement.imports.map((target) => ({
      statement,
      target,
      step: imports.find(({ node }) => node === target),
    }));
  });
}

/** Whether it may stand before a `@use`. */
export function isHeader({ item, load }: Part): boolean {
  return load ? load.kind !== 'load-css' : BEFORE_USE.includes((item as Item).statement.kind);
}

const BESIDE_IMPORTS = [StatementKind.Import, StatementKind.Comment, StatementKind.Use, StatementKind.Forward];

/** A file that gathers others. Overrides may stand among its imports, and a long list may have a little else. */
export function isIndex(layout: Layout, file: ProjectFile): boolean {
  const { imports } = outlineOf(file);
  const overrides = new Set<unknown>(
    imports.flatMap((step) => [...(layout.loads.get(step)?.settings.values() ?? [])].map(({ source }) => source?.node)),
  );
  const others = file.sheet.children.filter((node) => !BESIDE_IMPORTS.includes(node.kind) && !overrides.has(node));
  return others.length * 5 <= imports.length && imports.length > 0;
}

/** Why no rule could load what this import does, whatever the other files become. */
export function inherentObstacle(step: Import, { imports }: Analysis): Obstacle | undefined {
  const visits = imports.get(step) ?? [];
  if (visits.length === 0) return { cause: 'it loads no file that could be read for its members' };
  if (step.node.url.includes('*'))
    return { cause: '@use takes no pattern', advice: 'Import the files by their names, and run again.' };
  if (visits.some(({ file }) => file !== visits[0].file))
    return { cause: 'it loads other files in other targets', advice: 'Give each target a URL of its own.' };
  if (visits.some(({ file, walk }) => walk.urls.used(step.file, step.node.url) !== file)) {
    return {
      cause: '@use would load another file, as this one is for @import only',
      advice: 'Write the @use by hand, with the names that the module gives its members.',
    };
  }
  if (step.locals && outlineOf(visits[0].file).needsParent) {
    return {
      cause: 'the file has & at its top level, which a module cannot have',
      advice: 'Put the rules of the file into a mixin, and include that.',
    };
  }
  return undefined;
}

/** Lays out one own file, without the rules that its needs will add. */
export function placeImports(layout: Layout, file: ProjectFile): void {
  const { analysis, lessons } = layout;
  const [header, body]: Part[][] = [[], []];
  /** The first statement that no `@use` may follow, and the first CSS from there on. */
  let limit: Statement | undefined;
  let css: Item | undefined;
  let stayingCss: ProjectFile | undefined;
  const isList = isIndex(layout, file);

  const convert = (step: Import, isLate: boolean, after: Statement | undefined): Part['load'] => {
    const [{ file: to }] = analysis.imports.get(step) ?? [];
    const load = newLoad({ from: file, to, url: step.node.url, kind: isLate ? 'load-css' : 'use', step, after });
    layout.loads.set(step, load);
    return load;
  };
  const stays = (step: Import): boolean => (analysis.imports.get(step) ?? []).every((each) => layout.stays(each.file));
  for (const step of outlineOf(file).imports) if (step.locals && !stays(step)) convert(step, true, undefined);

  for (const item of itemsOf(file)) {
    const { statement, step, target } = item;
    const visits = (step && analysis.imports.get(step)) ?? [];
    const hasCss = step ? visits.some((each) => each.hasCss) || visits.length === 0 : analysis.givesCss.has(statement);
    let part: Part = { item, isMoved: false };
    if (step && !stays(step)) {
      const repeats =
        !layout.constraints.importsOnce &&
        visits.some((each) => (each.hasCss || each.hasCssImport) && each.isRepeat && !each.via?.parent.isRepeat);
      const mustKeepPlace = hasCss || visits.some((each) => each.changesOthers);
      const isLate = repeats || lessons.late.has(step) || (mustKeepPlace && css !== undefined);
      if (hasCss && (stayingCss || layout.stays(file))) {
        const [other, how] = stayingCss ? [stayingCss, 'follows that of'] : [file, 'is part of'];
        layout.block(visits[0].file, { cause: `its CSS ${how} ${layout.shown(other)}, which stays on @import` });
      }
      // Half a list would be out of its order, and its `@forward` would keep settings from the other half.
      if (layout.stays(file) && isList)
        layout.block(visits[0].file, { cause: `it is listed in ${layout.shown(file)}, which stays on @import` });
      const load = convert(step, isLate, repeats ? undefined : (css?.statement ?? limit));
      if (!isLate) {
        if (!header.some((each) => each.load?.to === load?.to))
          header.push({ item, load, isMoved: limit !== undefined });
        else
          layout.loads.set(step, header.find((each) => each.load?.to === load?.to)?.load as NonNullable<typeof load>);
        continue;
      }
      part = { item, load, isMoved: false };
    } else if (step && hasCss) {
      stayingCss ??= visits[0]?.file;
    }
    if (limit === undefined && (isHeader(part) || target?.kind === 'css')) {
      header.push(part);
    } else {
      limit ??= statement;
      if (hasCss) css ??= item;
      body.push(part);
    }
  }
  layout.parts.set(file, [...withCssImportsLast(header), ...body]);
}

/** Sass prints a plain CSS import at the top wherever it stands, so it can make way for the rules. */
function withCssImportsLast(header: readonly Part[]): Part[] {
  const end = header.findLastIndex(({ load }) => load) + 1;
  const isCssImport = ({ item }: Part): boolean => item?.target?.kind === 'css';
  const lastInPlace = header.findLastIndex(({ load, isMoved }) => load && !isMoved);
  const early = header.slice(0, end);
  const firstImport = early.findIndex(isCssImport);
  if (firstImport > lastInPlace) {
    const hoisted = early.filter(({ isMoved }) => isMoved);
    const rest = header.slice(firstImport).filter(({ isMoved }) => !isMoved);
    return [...header.slice(0, firstImport), ...hoisted, ...rest];
  }
  const moved = early.filter(isCssImport).map((part) => ({ ...part, isMoved: true }));
  return [...early.filter((part) => !isCssImport(part)), ...moved, ...header.slice(end)];
}
