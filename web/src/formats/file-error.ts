/** A file that cannot be used. The message is one line, to follow the file's name and a colon. */
export class FileError extends Error {
  override readonly name = "FileError";
}
