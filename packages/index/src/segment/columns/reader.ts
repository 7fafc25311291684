import { kernels } from "../../kernels/instance.js";
import type { FileReader } from "../../storage/file-reader.js";
import type { ColumnLayout } from "../footer.js";

export function readColumn(file: FileReader, { offset, width }: ColumnLayout, document: number): number {
  return kernels.columnValue(file.address + offset, width, document);
}
