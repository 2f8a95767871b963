import { PyObject, type PyType } from '../../define/index.ts';

/** The target of every pipe, terminal and standard stream, since any two of them may lead to the same reader. */
export const ANY_STREAM = 'stream';

/** Where written bytes leave the interpreter. */
export interface Outlet {
  /** Equal for the outlets that lead to the same file. */
  readonly target: string;
  /** The class of an object that will write here when it is closed or finalized, as a ZipFile does. */
  finisher: PyType | undefined;
}

/** The base of every stream. */
export class IOObject extends PyObject {
  isClosed = false;

  /** Undefined if the stream is closed, or if its data has to pass through Python code. */
  get outlet(): Outlet | undefined {
    return undefined;
  }

  /** The helper objects that a collection must let go of together with the stream. */
  innerParts(): object[] {
    return [];
  }
}

/** A native layer that holds written data back. */
export interface Holder extends IOObject {
  /** The plain FileIO at the bottom, if there is one. */
  readonly file: IOObject | undefined;
  /** Writes the data without the program having asked. If that fails, the data stays for the next flush. */
  flushEarly(): void;
}
