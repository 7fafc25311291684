import { isUtf8 } from "node:buffer";
import { asBuffer } from "../bytes/separator.js";
import { StreamerError } from "../errors.js";
import { END, type End, type Status } from "../protocol.js";
import { BaseConsumer } from "../stream/base-consumer.js";

/** Turns each byte record into a string. One that is not UTF-8 is an error, raised after the records before it. */
export class RawToChar extends BaseConsumer<Uint8Array[], string[]> {
  #records: number = 0;
  #fault: StreamerError | undefined;

  async yield(): Promise<string[] | End> {
    if (this.#fault !== undefined) throw this.#fault;
    const records = await this.upstream.yield();
    if (records === END) return END;
    const texts = records.map((record) => asBuffer(record).toString());
    const invalid = texts.findIndex((text, at) => text.includes("\ufffd") && !isUtf8(records[at]));
    if (invalid !== -1) texts.length = invalid;
    this.#records += texts.length;
    if (invalid === -1) return texts;
    this.#fault = new StreamerError("INVALID_ENCODING", `record ${this.#records + 1} is not valid UTF-8`);
    if (invalid === 0) throw this.#fault;
    return texts;
  }

  override async reset(): Promise<void> {
    await super.reset();
    this.#records = 0;
    this.#fault = undefined;
  }

  status(): Status {
    return this.report("RawToChar", { records: this.#records });
  }

  override close(): Promise<void> {
    this.#fault = undefined;
    return super.close();
  }
}
