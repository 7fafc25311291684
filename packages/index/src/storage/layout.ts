// What every file of an index has in common. See docs/format.md.

export const FORMAT_VERSION = 1;
export const MAGIC = "MILLRACE";

/** The magic, the version as 4 bytes, and zeros. */
export const HEADER_BYTES = 32;

/** A file's contents are a multiple of this long, which suits the checksum and the bitmap kernels. */
export const ALIGNMENT = 32;

/** `assembly/storage/pages.ts` has these too. */
export const PAGE_BYTES = 1 << 14;
export const CHECKSUM_BYTES = 8;
export const STORED_PAGE_BYTES = PAGE_BYTES + CHECKSUM_BYTES;

/** The addresses of one open file, and so the greatest length of a file: 256 GiB. */
export const FILE_SPAN = 2 ** 38;
