// A batch as a zip archive that any tool can open: document N is the entry `N.json`, with its title as the comment.
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import { crc32 } from "node:zlib";
import type { Options, Entry as ZipEntry, ZipFile } from "yauzl";
import { leftOutOfBundle, MillraceError } from "../errors.js";
import type { BatchFormat } from "./stored.js";

/** A comment has room for 65,535 bytes, and a code unit takes up to three. */
const MAX_COMMENT_LENGTH = 21_845;

/** A fixed time, with no zone, so that the same documents give the same bytes. */
const STAMP = { mtime: new Date(1980, 0, 1), forceDosTimestamp: true };

const nameOf = (number: number): string => `${number}.json`;

function unreadable(path: string, cause: unknown): MillraceError {
  const { message, syscall } = cause as NodeJS.ErrnoException;
  return syscall === undefined
    ? new MillraceError("INDEX_DAMAGED", `${path} is damaged: ${message}`, { cause })
    : new MillraceError("FILE_SYSTEM", `cannot read ${path}: ${message}`, { cause });
}

function unloadable(cause: unknown): never {
  throw leftOutOfBundle("a zip collection", { cause });
}

function entriesOf(archive: ZipFile): Promise<Map<string, ZipEntry>> {
  const entries = new Map<string, ZipEntry>();
  return new Promise((resolve, reject) => {
    archive.on("entry", (entry: ZipEntry) => entries.set(entry.fileName, entry));
    archive.on("end", () => resolve(entries)).on("error", reject);
  });
}

export const zip: BatchFormat = {
  kind: "zip",
  extension: "zip",
  // The first read of an archive takes in its whole directory, and the writer walks its list once for each entry.
  maxDocuments: 4096,

  async write(directory, name, entries) {
    const archive = new (await import("yazl").catch(unloadable)).ZipFile();
    for (const [number, { json, title }] of entries.entries()) {
      const options = { ...STAMP, fileComment: title.slice(0, MAX_COMMENT_LENGTH) };
      // Buffers would all be compressed at once, each with a quarter of a megabyte of zlib's state.
      archive.addReadStreamLazy(nameOf(number), options, (give) => give(null, Readable.from([Buffer.from(json)])));
    }
    archive.end();
    const bytes = await buffer(archive.outputStream);
    const file = directory.create(name);
    try {
      file.write(bytes);
    } finally {
      file.close();
    }
  },

  async open(path) {
    const fail = (cause: unknown): Promise<never> => Promise.reject(unreadable(path, cause));
    const { open } = await import("yauzl").catch(unloadable);
    const archive = await promisify<string, Options, ZipFile>(open)(path, { autoClose: false }).catch(fail);
    const entries = await entriesOf(archive).catch((cause: unknown) => {
      archive.close();
      return fail(cause);
    });
    const openEntry = promisify<ZipEntry, Readable>(archive.openReadStream.bind(archive));
    const read = async (name: string): Promise<string> => {
      const entry = entries.get(name);
      if (entry === undefined) throw new Error(`it has no ${name}`);
      const bytes = await buffer(await openEntry(entry));
      // The library leaves this to its caller.
      if (crc32(bytes) !== entry.crc32) throw new Error(`the checksum of ${name} is wrong`);
      return bytes.toString();
    };
    return {
      documents: entries.size,
      read: (number) => read(nameOf(number)).catch(fail),
      close: () => archive.close(),
    };
  },
};
