/** Where in the user's files something stands. */
export interface Place {
  file?: string;
  /** Counted from 1, as an editor does. */
  line?: number;
  column?: string;
}

/** A fault in the user's data or request. The message names the place, the cause and the remedy. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly file?: string;
  readonly line?: number;
  readonly column?: string;

  constructor(problem: string, { file, line, column }: Place = {}) {
    const place = [file, line && `line ${line}`, column && `column ${column}`].filter(Boolean);
    super(place.length > 0 ? `${place.join(", ")}: ${problem}` : problem);
    this.file = file;
    this.line = line;
    this.column = column;
  }
}
