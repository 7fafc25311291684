// The bounds that the page must know too.
export const MAX_QUERY_LENGTH = 4096;
export const MAX_OFFSET = 10_000;
