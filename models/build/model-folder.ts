/** A model as someone has brought it, on this machine or on the hub. */
export interface ModelFolder {
  /** Its own name, which may tell what the files do not. */
  readonly name: string;
  readonly fileNames: readonly string[];
  /** The local path of one of `fileNames`. This may download it. */
  fetch(fileName: string): Promise<string>;
}
