// Hears of each module that a user's code loads on this thread, by `import` or by `require`. Node loads a module once
// and never unloads it, so this record is the thread's too.
import fs from 'node:fs';
import Module from 'node:module';
import { fileURLToPath } from 'node:url';
import { isModuleNamespaceObject } from 'node:util/types';
import { MessageChannel, receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import type { HostPath } from '../engine/host.js';
import { toHostPath } from '../files/paths.js';

/** One that Node's hooks report. `bytes` come with the first mention of a file. */
interface Report {
  readonly parent: string | undefined;
  readonly specifier: string;
  readonly url: string | undefined;
  readonly bytes?: Uint8Array;
}

type Resolve = (specifier: string, context: { parentURL?: string }) => { url: string };
type RegisterHooks = (hooks: { resolve(...args: [...Parameters<Resolve>, Resolve]): { url: string } }) => void;

/** Before Node 22.15, hooks run on a thread of their own, which loads them from a URL. */
const REMOTE_HOOKS = `
import { readFileSync } from 'node:fs';
const seen = new Set();
let port;
export function initialize(data) { port = data; }
export async function resolve(specifier, context, next) {
  const report = { parent: context.parentURL, specifier };
  try {
    const resolved = await next(specifier, context);
    report.url = resolved.url;
    return resolved;
  } finally {
    if (report.url?.startsWith('file:') && !seen.has(report.url)) {
      seen.add(report.url);
      try { report.bytes = readFileSync(new URL(report.url)); } catch {}
    }
    port.postMessage(report);
  }
}`;

const STATIC_IMPORT = /\b(?:from|import)\s*["']([^"'\n]+)["']/g;

function pathOf(url: string | undefined): HostPath | undefined {
  return url?.startsWith('file:') ? toHostPath(fileURLToPath(url)) : undefined;
}

function requiredPath(parent: string, specifier: string): HostPath | undefined {
  try {
    return toHostPath(Module.createRequire(parent).resolve(specifier));
  } catch {
    return undefined;
  }
}

class ModuleLoads {
  /** For each module, what each of its specifiers led to. Undefined is a load that failed. */
  readonly imports = new Map<HostPath, Map<string, HostPath | undefined>>();
  /** As they were just before Node read them, so that an edit during the load cannot pass for what was loaded. */
  readonly contents = new Map<HostPath, Uint8Array | undefined>();
  /** False where `import` cannot be hooked. Bun and Deno accept hooks, and do not call them. */
  readonly hearsAll: boolean;
  private count = 0;
  private readonly port: MessagePort | undefined;

  constructor() {
    const { registerHooks } = Module as { registerHooks?: RegisterHooks };
    const isNode = !process.versions.bun && !process.versions.deno;
    if (isNode && registerHooks) this.hookHere(registerHooks);
    else if (isNode) this.port = this.hookRemotely();
    this.hearsAll = isNode && (registerHooks !== undefined || this.port !== undefined);
    this.wrapRequire();
  }

  /** Takes in what the hooks have reported. The number rises with each new load. */
  revision(): number {
    for (let received; this.port && (received = receiveMessageOnPort(this.port));) this.hear(received.message);
    return this.count;
  }

  /** For where hooks do not hear all. It is good enough to tell a watcher what to watch, but not for a cache. */
  guessImports(path: HostPath): void {
    this.add(undefined, '', path);
    this.scanImports(path);
  }

  private hookHere(registerHooks: RegisterHooks): void {
    registerHooks({
      resolve: (specifier, context, next) => {
        let resolved: { url: string } | undefined;
        try {
          return (resolved = next(specifier, context));
        } finally {
          this.hear({ parent: context.parentURL, specifier, url: resolved?.url });
        }
      },
    });
  }

  /** Undefined if their thread may not start. */
  private hookRemotely(): MessagePort | undefined {
    const { port1, port2 } = new MessageChannel();
    try {
      Module.register(`data:text/javascript,${encodeURIComponent(REMOTE_HOOKS)}`, {
        data: port2,
        transferList: [port2],
      });
      return port1;
    } catch {
      return undefined;
    }
  }

  /** Hooks miss some calls of `require`, and remote hooks miss all. */
  private wrapRequire(): void {
    const load = Module.prototype.require;
    const around = (module: Module, specifier: string): unknown => {
      if (!module.filename || typeof specifier !== 'string' || Module.isBuiltin(specifier))
        return load.call(module, specifier);
      const path = requiredPath(module.filename, specifier);
      this.add(toHostPath(module.filename), specifier, path);
      let exports: unknown;
      try {
        return (exports = load.call(module, specifier));
      } finally {
        if (this.port && path && (exports === undefined || isModuleNamespaceObject(exports))) this.scanImports(path);
      }
    };
    Module.prototype.require = function (this: Module, specifier: string): unknown {
      return around(this, specifier);
    };
  }

  /** Remote hooks also miss what an ES module imports when `require` loads it. Its text is all there is to go by. */
  private scanImports(path: HostPath): void {
    const text = new TextDecoder().decode(this.contents.get(path));
    for (const [, specifier] of text.matchAll(STATIC_IMPORT)) {
      if (Module.isBuiltin(specifier) || this.imports.get(path)?.has(specifier)) continue;
      const imported = requiredPath(path, specifier);
      this.add(path, specifier, imported);
      if (imported !== undefined) this.scanImports(imported);
    }
  }

  private hear({ parent, specifier, url, bytes }: Report): void {
    const path = pathOf(url);
    if (url === undefined || path !== undefined) this.add(pathOf(parent), specifier, path, bytes);
  }

  private add(parent: HostPath | undefined, specifier: string, path: HostPath | undefined, bytes?: Uint8Array): void {
    if (path !== undefined && !this.contents.has(path)) this.contents.set(path, bytes ?? this.read(path));
    if (parent === undefined) return;
    const imports = this.imports.get(parent) ?? new Map<string, HostPath | undefined>();
    if (imports.has(specifier) && imports.get(specifier) === path) return;
    this.imports.set(parent, imports.set(specifier, path));
    this.count++;
  }

  private read(path: HostPath): Uint8Array | undefined {
    try {
      return fs.readFileSync(path);
    } catch {
      // Node is about to fail at the same read, and will say why.
      return undefined;
    }
  }
}

export type { ModuleLoads };

let loads: ModuleLoads | undefined;

/** The first call starts to listen. */
export function moduleLoads(): ModuleLoads {
  return (loads ??= new ModuleLoads());
}
