import { isUtf8 } from "node:buffer";
import { asBuffer } from "./bytes/separator.js";
import { BaseConsumer } from "./consumer.js";
import { StreamerError } from "./errors.js";
import { END, type End, type Status } from "./protocol.js";

/** Turns each byte record into a string. Bytes that are not UTF-8 are an error, never replaced. */
export class RawToChar extends BaseConsumer<Uint8Array[], string[]> {
  #records: number = 0;

  async yield(): Promise<string[] | End> {
    const records = await this.upstream.yield();
    return records === END ? END : records.map((record) => this.#decode(record));
  }

  override async reset(): Promise<void> {
    await super.reset();
    this.#records = 0;
  }

  status(): Status {
    return { name: "RawToChar", records: this.#records };
  }

  #decode(record: Uint8Array): string {
    this.#records++;
    const text = asBuffer(record).toString();
    if (text.includes("\ufffd") && !isUtf8(record)) {
      throw new StreamerError("INVALID_ENCODING", `record ${this.#records} is not valid UTF-8`);
    }
    return text;
  }
}
