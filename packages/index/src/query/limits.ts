// docs/queries.md states these to users.

/** In UTF-16 code units. */
export const MAX_QUERY_LENGTH = 65_536;
export const MAX_QUERY_DEPTH = 128;

/** The most terms that a query may come to, counting each field. */
export const MAX_QUERY_TERMS = 16_384;

/** The most nodes in a query's tree. */
export const MAX_QUERY_PARTS = 32_768;

/** The most operators and constants that a query may come to, counting each field. */
export const MAX_PLAN_PARTS = 65_536;

/** The most characters in all the texts of a built query. */
export const MAX_BUILT_TEXT = 1_048_576;

/** How many words a prefix or a fuzzy word stands for in each field, and the most that it can be asked to. */
export const DEFAULT_EXPANSION = 1024;
export const MAX_EXPANSION = 16_384;

/** The most prefixes and fuzzy words in a query, counting each field, and the most words that they come to. */
export const MAX_EXPANSIONS = 1024;
export const MAX_EXPANDED_WORDS = 65_536;

/** The most prefixes and fuzzy words of a search box that are read as such. */
export const MAX_TYPED_EXPANSIONS = 32;

/** The most words of a search box that are read. */
export const MAX_TYPED_WORDS = 1024;

/** The greatest gap, margin or low-pass length. */
export const MAX_DISTANCE = 1_000_000_000;

/** The greatest weight, and the greatest product of weights. Scores have single precision, and must stay finite. */
export const MAX_WEIGHT = 1_000_000;
