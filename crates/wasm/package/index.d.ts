/** Opens Part 21, model JSON or UVL, or with no input starts an empty model. Rejects what is none of these. */
export function open(input?: Uint8Array | ArrayBuffer | string): Promise<Document>;

/** Draws a schema in EXPRESS-G. Gives one SVG for each page. */
export function diagram(options: SchemaDiagram): Promise<string[]>;

/** A STEP file and the objects in it. */
export interface Document {
  /** The objects, as model JSON. */
  model(): Model;
  /** Applies a change whole, or throws and changes nothing. */
  edit(change: Change): void;
  /** Takes back the last change. Returns whether there was one. */
  undo(): boolean;
  /** Applies again the change that was last undone. Returns whether there was one. */
  redo(): boolean;
  /** Validates against the EXPRESS texts that are given, or else against the built-in schemas. */
  check(options?: { schemas?: string[] }): Report;
  /** The file as Part 21. What was not edited is as it was, byte for byte. */
  save(): Uint8Array;
  /** Exports to a protocol. Throws if that loses anything, unless `allowLoss` is set. */
  convert(options: { to: Target; allowLoss?: boolean }): Export;
  /** Imports a table of classes or parts, a bSDD dictionary or an IFC classification, as one change. */
  importCatalogue(input: Uint8Array | ArrayBuffer | string, options?: ImportOptions): Promise<Import>;
  /** Writes the classes as a class table or as bSDD JSON. */
  exportCatalogue(options: { to: "csv" | "xlsx" | "bsdd" }): Promise<CatalogueExport>;
  /** Draws a view of the model as SVG. */
  diagram(options?: { view?: View }): string;
  /** Gives the memory back at once. The document cannot be used after it. */
  close(): void;
}

export type Target = "armim" | "ap242" | "ap214" | "ap239" | "ap239-arm";

export type View = "objects" | "structure" | "classes" | "interfaces" | "slots" | "options" | "rationale";

export type SchemaDiagram = ({ express: string } | { module: 1103 | 1111 | 1250 | 1251 | 1263; level?: "arm" | "mim" }) & {
  /** Draws only around this entity or type. */
  entity?: string;
  /** How many steps from the entity to draw; 1 if not given. */
  depth?: number;
};

export interface Model {
  format: "armim-model";
  version: number;
  objects: ModelObject[];
}

/** An ARM object, with its attributes under their standard names. */
export interface ModelObject {
  key: string;
  type: string;
  [attribute: string]: string | number | boolean | Reference | Reference[] | undefined;
}

export interface Reference {
  ref: string;
}

export interface Change {
  /** An object with a key of the document replaces that object, and any other is created. */
  objects?: ModelObject[];
  remove?: string[];
}

export interface Report {
  findings: Finding[];
  rules: { passed: number; failed: number; unknown: number; not_evaluated: number };
  /** The instances whose types the built-in schemas lack. */
  not_checked: { instances: number; types: unknown };
}

export interface Finding {
  severity: "error" | "warning" | "note";
  kind: "syntax" | "structure" | "where" | "unique" | "inverse" | "global" | "informal" | "mapping";
  rule: string | null;
  instance: number | null;
  line: number | null;
  column: number | null;
  message: string;
  hint: string | null;
}

export interface Export {
  bytes: Uint8Array;
  /** What the protocol cannot hold. */
  losses: { key: string | null; subject: string; reason: string }[];
  /** The same, as a user would name it, with the number of objects or instances of each entity. */
  lost_things: { summary: string; reasons: string[]; entities: Record<string, number> }[];
  /** What was added or changed to suit it, and which of its rules the file breaks. */
  notes: string[];
}

export interface ImportOptions {
  /** The file's name without its extension, for an assembly that a bill does not list. */
  name?: string;
  encoding?: string;
  /** The sheets to read, in place of those that are recognised. */
  sheets?: string[];
  /** For a heading, what its column holds: "class", "part", "ignore" and so on. */
  columns?: Record<string, string>;
  /** The id of the assembly that the lines of a parts list are in. */
  assembly?: string;
}

export interface Import {
  /** What changed, in one line. */
  summary: string;
  /** What the file was taken for. */
  recognised: string[];
  /** What was left out or guessed. */
  notes: string[];
}

export interface CatalogueExport {
  bytes: Uint8Array;
  /** What the format cannot hold. */
  notes: string[];
}
