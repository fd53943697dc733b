/** What web/offline.py puts at the top of sw.js. Paths are relative to the site. */
declare const BUILD: {
  /** The folder of this deploy's scripts and styles. */
  assets: string;
  /** The files whose names never change. */
  entries: string[];
  /** Every other file, with its subresource integrity, or "" if a host may well rewrite it. */
  hashed: Record<string, string>;
  /** Those of `hashed` that are kept only once they have been used. */
  optional: string[];
};
