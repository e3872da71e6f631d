// What the errors of a file system mean. Each code is of one of three kinds: the path is absent, the fault is lasting
// (such as a lack of permission), or it is transient and says nothing about the file.

const ABSENT_CODES = ['ENOENT', 'ENOTDIR', 'ELOOP', 'ERR_INVALID_ARG_VALUE'];
const LASTING_CODES = ['EACCES', 'EPERM', 'ERR_ACCESS_DENIED', 'EFBIG', 'EISDIR', 'EILSEQ', 'EINVAL', 'ENAMETOOLONG'];
/** `ESTALE` and its like are often gone at the next call. */
const ATTEMPTS = 3;

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied',
  EPERM: 'the operation is not permitted',
  ERR_ACCESS_DENIED: "Node's permission model does not allow it",
  ENOENT: 'a part of it is missing',
  EILSEQ: 'a name in its path is not valid UTF-8, and must be changed',
  ENAMETOOLONG: 'its path is too long',
  EFBIG: 'it is too large',
  EISDIR: 'it is a folder',
  EEXIST: 'a file stands where a folder is needed',
  ENOTDIR: 'a file stands where a folder is needed',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EROFS: 'the file system is read-only',
  ELOOP: 'its symbolic links form a loop',
  EIO: 'the disk reported a fault',
  ESTALE: 'the network share lost track of it',
};

export function codeOf(error: unknown): string {
  const { code, name } = Object(error) as NodeJS.ErrnoException;
  // This is how Deno refuses a path that the program was not given.
  return code ?? (name === 'NotCapable' || name === 'PermissionDenied' ? 'EACCES' : 'UNKNOWN');
}

export function meansAbsent(code: string): boolean {
  return ABSENT_CODES.includes(code);
}

/** Whether a fault says nothing about the file, so that asking again may succeed. */
export function isTransient(code: string): boolean {
  return !LASTING_CODES.includes(code) && !meansAbsent(code);
}

export function causeOf(code: string): string {
  return `${CAUSES[code] ?? 'the system refused'} (${code})`;
}

export function errorWithCode(code: string): NodeJS.ErrnoException {
  return Object.assign(new Error(causeOf(code)), { code });
}

export interface FaultHolder {
  /** The code of an error other than absence. */
  fault: string | undefined;
}

/** Gives undefined if the path is absent, or after a fault, which is left in `holder`. It retries a transient one. */
export function attempt<T>(holder: FaultHolder, call: () => T): T | undefined {
  for (let attempts = 1; ; attempts++) {
    try {
      return call();
    } catch (error) {
      const code = codeOf(error);
      if (meansAbsent(code)) return undefined;
      if (isTransient(code) && attempts < ATTEMPTS) continue;
      holder.fault = code;
      return undefined;
    }
  }
}
