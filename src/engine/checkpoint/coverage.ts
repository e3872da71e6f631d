// Every field of the evaluator's state, and what a checkpoint does about it. This file has only types: a field that is
// added to any of these is a type error here until it is stored, or listed with the reason why it need not be.
// A new kind of value, CSS node or callable is an error in the `switch` that writes it.
import type { Stylesheet } from '../ast/statements.js';
import type { MappingState } from '../css/mappings.js';
import type { MediaQuery } from '../css/media.js';
import type * as Css from '../css/nodes.js';
import type { Piece } from '../css/writer.js';
import type { Activation } from '../evaluate/call-stack.js';
import type { Output } from '../evaluate/css/output.js';
import type { Machine } from '../evaluate/machine.js';
import type { ModuleChain } from '../evaluate/modules/chain.js';
import type { Configuration } from '../evaluate/modules/configuration.js';
import type { Exports } from '../evaluate/modules/exports.js';
import type { Forward, Module, ModuleHeader } from '../evaluate/modules/module.js';
import type { Load, ModuleState } from '../evaluate/modules/sources.js';
import type { LeadingComments } from '../evaluate/modules/upstream.js';
import type { Report } from '../evaluate/reporter.js';
import type { Members, Uses } from '../evaluate/scope/environment.js';
import type { LoadedSheet, Resolved } from '../load/loader.js';
import type { ComplexSelector, CompoundSelector, SimpleSelector } from '../selectors/selector.js';
import type { ExtendSite, SelectorSite } from '../selectors/sites.js';
import type { SourceFile } from '../source/file.js';
import type { CalcOperation, SassCalculation } from '../values/calculation.js';
import type { SassColor } from '../values/color/color.js';
import type { SassArgumentList } from '../values/list.js';
import type { SassMap } from '../values/map.js';
import type { SassNumber } from '../values/number.js';
import type { SassString } from '../values/string.js';

type FieldOf<T> = { [K in keyof T]-?: T[K] extends (...args: never) => unknown ? never : K }[keyof T];
/** The fields of `T` that are not `Listed`. */
type Unlisted<T, Listed extends keyof T> = Exclude<FieldOf<T>, Listed>;
type None<Missing extends never> = Missing;

/** See cells.ts, progress.ts, reports.ts and loads.ts. */
type StoredOfMachine =
  'journal' | 'sources' | 'commentGroup' | 'out' | 'header' | 'configuration' | 'reporter' | 'edges' | 'outputSize';
/** The same between any two top-level statements, or set by the loads that run again. */
type AtRestOfMachine = 'at' | 'stack' | 'depth' | 'loading' | 'inSupportsDeclaration';
/** They follow from the options. */
type SettingsOfMachine =
  | 'dispatch'
  | 'library'
  | 'options'
  | 'loader'
  | 'reuse'
  | 'expectsMoreCompiles'
  | 'expectsEdits'
  | 'memoDepth'
  | 'profiler'
  | 'checkpoints';
/** Caches and counters, which change no result. */
type SpeedOfMachine =
  | 'store'
  | 'selectors'
  | 'literals'
  | 'extender'
  | 'compileCount'
  | 'repeatsEntry'
  | 'steps'
  | 'nextPoll'
  | 'replayedSize';
/** No checkpoint follows a random number. The calls behind an `@extend` show only in an error, which falls back. */
type UnneededOfMachine = 'usedRandom' | 'randomness' | 'extendOrigins';

/** At the top level, no rule is open. */
type AtRestOfOutput =
  'parent' | 'enclosingRule' | 'rule' | 'media' | 'property' | 'inKeyframes' | 'inUnknownRule' | 'hasLeftBlocks';
type OfNode = 'kind' | 'span' | 'isGroupEnd';
/** `parent` is used only while the block is open. */
type OfBlock = OfNode | 'children' | 'parent';
/** Worked out from the other fields. */
type Derived = 'traits' | 'size';

export type EveryFieldIsCovered = [
  None<Unlisted<Machine, StoredOfMachine | AtRestOfMachine | SettingsOfMachine | SpeedOfMachine | UnneededOfMachine>>,
  None<Unlisted<Output, 'vm' | 'owner' | 'root' | 'sites' | 'extendCount' | AtRestOfOutput>>,
  None<Unlisted<ModuleHeader, 'upstream' | 'forwards' | 'forwarded' | 'comments'>>,
  None<Unlisted<Configuration, 'span' | 'values'>>,

  // addresses.ts and cells.ts
  None<Unlisted<ModuleState, 'members' | 'uses' | 'module' | 'firstLoad' | 'comments' | 'interner'>>,
  None<Unlisted<Members, 'variables' | 'functions' | 'mixins' | 'imported' | 'importedUses'>>,
  None<Unlisted<Uses, 'namespaces' | 'starred'>>,
  None<Unlisted<LeadingComments, 'group' | 'nodes'>>,

  // modules.ts. `StoredModule` implements `Module`, so this is for optional fields.
  None<
    Unlisted<
      Module,
      'url' | 'exports' | 'css' | 'sites' | 'hasExtends' | 'upstream' | 'comments' | 'hasCss' | 'forwards' | 'defaults'
    >
  >,
  None<Unlisted<Exports, 'variables' | 'functions' | 'mixins' | 'shadowed'>>,
  None<Unlisted<Forward, 'module' | 'rule'>>,
  None<Unlisted<ModuleChain, 'previous' | 'exports'>>,

  // files.ts, loads.ts and reports.ts. What a file's text does not decide must be checked for each load.
  None<Unlisted<SourceFile, 'url' | 'text' | 'level' | 'lineStarts'>>,
  None<Unlisted<Resolved, 'url' | 'isDependency' | 'deprecation' | 'source'>>,
  None<Unlisted<LoadedSheet, 'url' | 'sheet' | 'isDependency' | 'folder' | 'importer' | 'folderIsFallback'>>,
  None<Unlisted<Load, 'kind' | 'from' | 'url' | 'edge' | 'target' | 'state' | 'deprecation' | 'madeIn'>>,
  None<Unlisted<Report, 'kind' | 'message' | 'span' | 'deprecation' | 'stack'>>,
  // `args` matters only while the call runs.
  None<Unlisted<Activation, 'span' | 'member' | 'declaration' | 'args'>>,
  // top-level.ts. A fact about a whole file that changes how its first statements run belongs in `shape`.
  None<
    Unlisted<
      Stylesheet,
      'file' | 'syntax' | 'children' | 'moduleRules' | 'warnings' | 'globalAssignments' | 'hasLocalMembers'
    >
  >,

  // values.ts. `keywordsRead` matters only during the call that made the list.
  None<Unlisted<SassNumber, 'kind' | 'value' | 'units' | 'slash' | 'hasUnits'>>,
  None<Unlisted<SassString, 'kind' | 'text' | 'quoted'>>,
  None<Unlisted<SassColor, 'kind' | 'space' | 'channel0' | 'channel1' | 'channel2' | 'alpha' | 'missing' | 'notation'>>,
  None<
    Unlisted<SassArgumentList, 'kind' | 'length' | 'separator' | 'bracketed' | 'items' | 'keywords' | 'keywordsRead'>
  >,
  None<Unlisted<SassMap, 'kind' | 'size' | 'fingerprint'>>,
  None<Unlisted<SassCalculation, 'kind' | 'name' | 'args'>>,
  None<Unlisted<CalcOperation, 'kind' | 'operator' | 'left' | 'right'>>,

  // css.ts. `literal` only lets the printer keep a value's text.
  None<Unlisted<Css.CssStyleRule, OfBlock | 'selector' | 'fromPlainCss'>>,
  None<Unlisted<Css.CssKeyframeBlock, OfBlock | 'selectors' | 'selectorSpan'>>,
  None<Unlisted<Css.CssMediaRule, OfBlock | 'queries'>>,
  None<Unlisted<Css.CssSupportsRule, OfBlock | 'condition' | 'conditionSpan'>>,
  None<Unlisted<Css.CssAtRule, OfBlock | 'name' | 'nameSpan' | 'value' | 'valueSpan' | 'childless'>>,
  None<Unlisted<Css.CssDeclaration, OfNode | 'name' | 'value' | 'origin'>>,
  None<Unlisted<Css.DeclarationSpan, 'file' | 'start' | 'end' | 'valueStart' | 'valueEnd' | 'raw' | 'literal'>>,
  None<Unlisted<Css.CssComment, OfNode | 'text'>>,
  None<Unlisted<Css.CssImport, OfNode | 'url' | 'urlSpan' | 'modifiers' | 'modifiersSpan'>>,
  None<Unlisted<MediaQuery, 'modifier' | 'type' | 'conditions' | 'conjunction'>>,

  // sites.ts and selectors.ts. `key` and a complex selector's `text` are caches.
  None<Unlisted<SelectorSite, 'kind' | 'placedIn' | 'list' | 'span' | 'media' | 'outer'>>,
  None<Unlisted<ExtendSite, 'kind' | 'extender' | 'target' | 'optional' | 'span' | 'media'>>,
  None<Unlisted<ComplexSelector, Derived | 'leading' | 'compounds' | 'lineBreak' | 'start' | 'end' | 'text'>>,
  None<Unlisted<CompoundSelector, Derived | 'simples' | 'combinators'>>,
  None<
    Unlisted<
      SimpleSelector,
      'kind' | 'name' | 'text' | 'traits' | 'namespace' | 'attribute' | 'pseudo' | 'selector' | 'start' | 'key'
    >
  >,

  // print.ts
  None<Unlisted<Piece, 'css' | 'isAscii' | 'mappings' | 'line' | 'column' | 'mappingState'>>,
  None<
    Unlisted<
      MappingState,
      'file' | 'line' | 'column' | 'source' | 'sourceLine' | 'sourceColumn' | 'sourceCount' | 'held'
    >
  >,
];
