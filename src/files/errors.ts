// What the errors of a file system mean. Each code is of one of three kinds: the path is absent, the fault is lasting
// (such as a lack of permission), or it is transient and says nothing about the file.

const ABSENT_CODES = ['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE'];
const LASTING_CODES = ['EACCES', 'EPERM', 'EFBIG', 'EISDIR'];

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied',
  EPERM: 'the operation is not permitted',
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
  return (error as NodeJS.ErrnoException | undefined)?.code ?? 'UNKNOWN';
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
