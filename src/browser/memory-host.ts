// The engine's files and importer during one attempt. What it does not know yet, it notes as a need.
import {
  candidateNames,
  type Candidates,
  childPath,
  type FileImporter,
  type Host,
  type HostPath,
  pathToUrl,
  urlToPath,
} from '../engine/host.js';
import { ScriptError } from '../engine/diagnostics.js';
import { keyOf, TEXT_PATH, type Attempt, type FileState, type ImporterQuestion } from './attempt.js';

/** Unwinds the engine from a load that cannot be answered yet. */
export const UNANSWERED = new ScriptError('This load is answered in the next attempt.');

const IMPORT_ONLY = /\.import(?:\.\w+)?$/;

/** The engine knows a file again by the identity of its bytes. */
const encoded = new WeakMap<FileState, Uint8Array>();

/** Most stylesheets are partials in SCSS, so those are asked for first. */
function byLikelihood(names: readonly string[]): string[] {
  return [...names.filter((name) => !name.endsWith('.sass')), ...names.filter((name) => name.endsWith('.sass'))];
}

export class MemoryHost implements Host {
  readonly neededFiles = new Set<HostPath>();
  readonly questions = new Map<string, ImporterQuestion>();

  constructor(
    private readonly files: ReadonlyMap<HostPath, FileState>,
    private readonly attempt: Attempt,
  ) {}

  get hasNeeds(): boolean {
    return this.neededFiles.size + this.questions.size > 0;
  }

  read(path: HostPath): Uint8Array | undefined {
    const state = this.stateOf(path);
    if (state === undefined || !('text' in state)) return undefined;
    if (!encoded.has(state)) encoded.set(state, new TextEncoder().encode(state.text));
    return encoded.get(state);
  }

  /** Each question to a server is a request, so it is asked only until a file is found, and not about `.import` files. */
  find(folder: HostPath, name: string, candidates: Candidates): readonly string[] {
    const names = candidateNames(name, candidates);
    const written = names.filter((each) => this.files.get(childPath(folder, each))?.kind === 'written');
    if (written.length > 0 || IMPORT_ONLY.test(name)) return written;
    const fetched = byLikelihood(names).find((each) => this.stateOf(childPath(folder, each))?.kind === 'fetched');
    return fetched === undefined ? [] : [fetched];
  }

  /** A server does not tell, and the look for an index file that follows settles it. */
  isFolder(): boolean {
    return true;
  }

  realPath(path: HostPath): HostPath {
    return path;
  }

  /** Only glob imports list folders, and a server could not answer them. */
  list(): readonly string[] {
    return [];
  }

  importers(): FileImporter[] {
    const { answers } = this.attempt;
    if (!answers) return [];
    const findFileUrl: FileImporter['findFileUrl'] = (url, { containingUrl }) => {
      const question = { url, from: containingUrl === undefined ? TEXT_PATH : urlToPath(containingUrl) };
      const answer = answers.get(keyOf(question));
      if (answer === undefined) {
        this.questions.set(keyOf(question), question);
        throw UNANSWERED;
      }
      if (answer.kind === 'fault') throw new ScriptError(answer.message);
      return answer.kind === 'redirected' ? pathToUrl(answer.path) : undefined;
    };
    return [{ kind: 'file', findFileUrl }];
  }

  private stateOf(path: HostPath): FileState | undefined {
    const state = this.files.get(path);
    if (state?.kind === 'fault') throw new ScriptError(state.message);
    if (state !== undefined || !this.attempt.canFetch) return state;
    this.neededFiles.add(path);
    throw UNANSWERED;
  }
}
