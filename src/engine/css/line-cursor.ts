// Finds the line of one place after another. Most lie a line or two below the last, which needs no search.
import { lineAmong, type SourceFile } from '../source/file.js';

export class LineCursor {
  file: SourceFile | undefined = undefined;
  /** The number of the line, and its start and end as offsets. */
  line = 0;
  start = 0;
  end = 0;
  private starts: readonly number[] = [];

  moveTo(file: SourceFile, offset: number): void {
    if (file !== this.file) {
      this.file = file;
      this.starts = file.lineStarts;
    }
    const { starts } = this;
    const last = starts.length - 1;
    let line = this.line + 1;
    if (line + 1 >= last || offset < starts[line] || offset >= starts[line + 2]) line = lineAmong(starts, offset);
    else if (offset >= starts[line + 1]) line++;
    this.line = line;
    this.start = starts[line];
    this.end = line < last ? starts[line + 1] : file.text.length;
  }
}
