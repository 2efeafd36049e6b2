export interface Case {
  readonly name: string;
  /** Every field that the real software gave. */
  readonly recorded: Record<string, unknown>;
  /** The same fields, from the product. */
  readonly run: () => Record<string, unknown>;
}

/** Reads the cases of a file or a folder. */
export type CaseSet = (path: string) => Case[];
