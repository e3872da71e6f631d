export type OutputStyle = 'expanded' | 'compressed' | 'nested' | 'compact';

/** How an evaluated entry is printed. None of these affects evaluation. */
export interface PrintOptions {
  /** Default `expanded`. */
  readonly style?: OutputStyle;
  /** Mark CSS that is not ASCII with `@charset` or a byte-order mark. Default true. */
  readonly charset?: boolean;
  /** Write what is not ASCII as CSS escapes, which leaves nothing to mark. */
  readonly ascii?: boolean;
  readonly sourceMap?: boolean;
  /** Digits after the decimal point. Default 10. */
  readonly precision?: number;
  /** One level of indentation. Default two spaces. */
  readonly indent?: string;
  /** Default `\n`. */
  readonly linefeed?: string;
  /** If given, each style rule is preceded by a comment with its line, and with its file as this names it. */
  readonly sourceComments?: (url: string | undefined) => string;
}

export interface SourceMapData {
  /** Canonical URLs, or what their importer asked for in their place. Undefined for text without a URL. */
  readonly sources: readonly (string | undefined)[];
  readonly sourcesContent: readonly string[];
  readonly mappings: string;
}

export interface Printed {
  /** Without a final line end or a link to the map. */
  readonly css: string;
  /** The same text in parts. A caller that only writes them to a file need not join them. */
  readonly pieces?: readonly string[];
  readonly map: SourceMapData | undefined;
}
