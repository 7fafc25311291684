import { constants, readFileSync, type Stats } from "node:fs";
import { access, stat } from "node:fs/promises";
import { ByteInput, type ByteReader, openBytes } from "@millrace/streamer";
import { DocseqError, inputError, requireEncoding } from "../errors.js";
import type { Input } from "../input.js";
import { type DocumentSequence, InputSequence } from "../sequence.js";
import type { Format } from "./formats.js";
import { Recogniser } from "./recognise.js";
import { type FoundFile, type OnSkip, walk } from "./walk.js";

/** Options of {@link openInputs}. */
export interface OpenInputsOptions {
  /** The format of every input. Default: each one's extension, or else its first bytes, decides. */
  readonly format?: Format;
  /** Cuts text inputs into documents with ids `file:N`, from 1. Default: a text input is one document. */
  readonly separator?: string;
  /** Any label of `TextDecoder`, for inputs with no byte-order mark. Default: UTF-8. */
  readonly encoding?: string;
  /** The most documents to read, over all inputs. */
  readonly maxDocs?: number;
  /** Paths of folders that walks stay out of. They need not exist yet. */
  readonly exclude?: readonly string[];
  /** What ids and messages call standard input. Default: `stdin`. */
  readonly stdinName?: string;
  /** Told of each file or folder that a walk leaves out. */
  readonly onSkip?: OnSkip;
}

const STANDARD_INPUT: string = "-";

/** Up to this size, one synchronous call is several times faster than the four trips to the thread pool. */
const SMALL_FILE_SIZE: number = 64 * 1024;

/**
 * The documents of files, folders and standard input (`-`), in the order given.
 * Rejects at once if an input is missing or unreadable, or is a file in a format that cannot be read.
 * In a folder, files of such formats are skipped and reported.
 */
export async function openInputs(
  inputs: readonly string[],
  options: OpenInputsOptions = {},
): Promise<DocumentSequence> {
  const { format, separator, maxDocs, exclude = [], stdinName = "stdin", onSkip = () => {} } = options;
  if (format !== undefined && format !== "jsonl" && format !== "text") {
    throw new DocseqError("INVALID_ARGUMENT", `unknown format "${format}": use jsonl or text`);
  }
  if (separator === "") throw new DocseqError("INVALID_ARGUMENT", "separator must not be empty");
  if (inputs.indexOf(STANDARD_INPUT) !== inputs.lastIndexOf(STANDARD_INPUT)) {
    throw new DocseqError("INVALID_ARGUMENT", "standard input (-) can be read only once");
  }
  const recogniser = new Recogniser(format, separator, requireEncoding(options.encoding));
  const found: (Stats | undefined)[] = [];
  for (const path of inputs) found.push(path === STANDARD_INPUT ? undefined : await check(path, recogniser));

  async function* list(): AsyncGenerator<Input> {
    for (const [index, path] of inputs.entries()) {
      if (path === STANDARD_INPUT) yield recognised(stdinName, openBytes(process.stdin), recogniser, refuse);
      else if (!found[index]?.isDirectory()) yield recognised(path, openBytes(path), recogniser, refuse);
      else {
        for await (const file of walk(path, exclude, onSkip)) {
          yield recognised(file.path, openFound(file), recogniser, onSkip);
        }
      }
    }
  }

  const isSized = found.every((stats) => stats?.isFile());
  const total = isSized ? found.reduce((sum, stats) => sum + (stats?.size ?? 0), 0) : undefined;
  return new InputSequence(list(), { total, maxDocs });
}

/** Throws what reading the start of `path` would throw. A pipe is not read, since that would use it up. */
async function check(path: string, recogniser: Recogniser): Promise<Stats> {
  const input = recognised(path, openBytes(path), recogniser, refuse);
  const stored = new ByteInput(input.reader);
  try {
    const stats = await stat(path);
    if (stats.isFile()) await (await input.open(stored))?.bytes.close();
    else await access(path, stats.isDirectory() ? constants.R_OK | constants.X_OK : constants.R_OK);
    return stats;
  } catch (error) {
    throw inputError(path, error);
  } finally {
    await stored.close();
  }
}

function recognised(name: string, reader: ByteReader, recogniser: Recogniser, onRefusal: OnSkip): Input {
  return {
    name,
    reader,
    async open(stored) {
      const opened = await recogniser.open(name, stored);
      if (!("refused" in opened)) return opened;
      onRefusal(name, opened.refused);
      return undefined;
    },
  };
}

function refuse(name: string, reason: string): never {
  throw new DocseqError("UNSUPPORTED_FORMAT", `${name}: ${reason}`);
}

function openFound({ path, size }: FoundFile): ByteReader {
  return openBytes(size <= SMALL_FILE_SIZE ? () => [readFileSync(path)] : path);
}
