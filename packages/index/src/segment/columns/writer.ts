import { kernels } from "../../kernels/instance.js";
import { intsAt } from "../../kernels/memory.js";
import { writeBytes } from "../../storage/file-writer.js";
import type { ColumnLayout, FieldLayout } from "../footer.js";

function writeColumn(documents: number, width: number): ColumnLayout {
  return { offset: kernels.writeColumn(kernels.fieldColumn(), documents, width), width };
}

function bytesFor(value: number): number {
  return Math.max(1, Math.ceil((32 - Math.clz32(value)) / 8));
}

/** Writes the kernels' column as the ordinals of a dictionary of so many terms. */
export function writeOrdinals(documents: number, terms: number): ColumnLayout {
  return writeColumn(documents, bytesFor(terms));
}

/** What a field's sizes add up to, and where they are. */
export type Sizes = Pick<FieldLayout, "documents" | "occurrences" | "sizes">;

/** Writes the kernels' column as a field's sizes. Writes nothing if the field has no words. */
export function writeSizes(documents: number): Sizes | undefined {
  const sizes = intsAt(kernels.fieldColumn(), documents);
  let present = 0;
  let occurrences = 0;
  let bits = 0;
  for (let document = 0; document < documents; document++) {
    const size = sizes[document];
    present += Math.min(size, 1);
    occurrences += size;
    bits |= size;
  }
  if (present === 0) return undefined;
  // The scoring kernel relies on no size straddling two pages.
  const width = bytesFor(bits) === 3 ? 4 : bytesFor(bits);
  return { documents: present, occurrences, sizes: writeColumn(documents, width) };
}

/** Writes a field's payloads, and returns their offset. */
export function writePayloads(values: Float64Array): number {
  kernels.alignOutput(values.BYTES_PER_ELEMENT);
  const offset = kernels.currentOffset();
  writeBytes(new Uint8Array(values.buffer));
  return offset;
}
