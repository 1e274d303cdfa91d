/** Where the files of upload fields are kept. */
export interface UploadStorage {
  /** Stores a file durably, and gives the generated name that finds it again. */
  put(file: File): Promise<string>;
  /** The stored file under its original name, or null if there is none. */
  get(name: string): Promise<File | null>;
  /** Removes a file; a name that is not stored is no error. */
  delete(name: string): Promise<void>;
}
