// Keeps the project in the URL's fragment, which no server ever sees: JSON, deflated, in URL-safe base 64.
import { type Project, readProject, sampleProject } from './project.js';

/** Browsers limit how often the URL may change. */
const SAVE_AFTER_MS = 300;
/** Until the URL has caught up, the tab's own storage holds the edits, so that even an instant reload keeps them. */
const DRAFT_KEY = 'sassbuild-playground';

async function encode(json: string): Promise<string> {
  const stream = new Blob([json]).stream().pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

async function decode(fragment: string): Promise<unknown> {
  const bytes = Uint8Array.from(atob(fragment.replaceAll('-', '+').replaceAll('_', '/')), (byte) => byte.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'))).json();
}

/** Storage may be forbidden or full, and the URL does the main work without it. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

export class Link {
  private unsaved: string | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** The project of the present URL. Rejects if the link is damaged. */
  async load(): Promise<Project> {
    clearTimeout(this.timer);
    this.unsaved = undefined;
    const draft = withStorage((storage) => storage.getItem(DRAFT_KEY))?.split('\n');
    if (draft?.[0] !== location.hash) {
      return location.hash === '' ? sampleProject() : readProject(await decode(location.hash.slice(1)));
    }
    const project = readProject(JSON.parse(draft[1]));
    this.save(project);
    return project;
  }

  save(project: Project): void {
    this.unsaved = JSON.stringify(project);
    withStorage((storage) => storage.setItem(DRAFT_KEY, `${location.hash}\n${this.unsaved}`));
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.flush(), SAVE_AFTER_MS);
  }

  /** Resolves once the URL holds all that was saved. */
  async flush(): Promise<void> {
    while (this.unsaved !== undefined) {
      const json = this.unsaved;
      const fragment = await encode(json);
      if (this.unsaved !== json) continue;
      history.replaceState(null, '', `#${fragment}`);
      this.unsaved = undefined;
      withStorage((storage) => storage.removeItem(DRAFT_KEY));
    }
  }
}
