import type { RecogniserEntry } from "../catalog/recogniser-entry.ts";
import type { Recipe } from "./recipe.ts";

/** What `family.ts` exports as `family`, in the folder of each family of recognition models. */
export interface FamilyBuild {
  readonly recipe: Recipe;
  /** Undefined for a folder that is not meant as this family's. Throws for one that is, and is faulty. */
  inspect?(folder: ModelFolder): Promise<Inspection | undefined>;
}

/** A model as someone has brought it, on this machine or on the hub. */
export interface ModelFolder {
  /** Its own name, which may tell what the files do not. */
  readonly name: string;
  readonly fileNames: readonly string[];
  /** The local path of one of `fileNames`. This may download it. */
  fetch(fileName: string): Promise<string>;
}

export interface Inspection
  extends Pick<
    RecogniserEntry,
    "languages" | "aliases" | "abilities" | "formats" | "revision" | "approximateBytes"
  > {
  /** The paths of all that the recipe reads, by the names under which it expects them. */
  readonly sources: Readonly<Record<string, string>>;
  /** The same for files that ship with Rivulet, from the package's root. */
  readonly bundled?: Readonly<Record<string, string>>;
}

export async function familyBuild(name: string): Promise<FamilyBuild> {
  return (await import(`./${name}/family.ts`)).family;
}
