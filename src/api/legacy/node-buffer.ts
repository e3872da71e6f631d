/** Node's `Buffer`, named so that the package's declarations also compile in a project without Node's types. */
export type NodeBuffer = typeof globalThis extends { Buffer: { isBuffer(value: unknown): value is infer B } }
  ? B
  : Uint8Array;
