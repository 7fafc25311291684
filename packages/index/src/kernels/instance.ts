// One instance, and so one memory, serves every index on a thread: V8 reserves gigabytes of address space for each.
import { MillraceError } from "../errors.js";
import { BINARY } from "./binary.generated.js";
import type { Host, Kernels } from "./exports.js";

export const host = {} as Host;

function instantiate(): Kernels {
  const text = atob(BINARY);
  const binary = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) binary[i] = text.charCodeAt(i);
  const imports: Host & { outOfMemory(): never } = {
    loadPage: (file, page) => host.loadPage(file, page),
    writeFile: (bytes, length) => host.writeFile(bytes, length),
    describeCharacter: (codePoint, entry) => host.describeCharacter(codePoint, entry),
    foldWord: (word, length, term) => host.foldWord(word, length, term),
    encodePostings: (...staged) => host.encodePostings(...staged),
    openCodedList: (source, info) => host.openCodedList(source, info),
    decodePostings: (length, documents, totals) => host.decodePostings(length, documents, totals),
    outOfMemory() {
      throw new MillraceError("LIMIT_EXCEEDED", "this needs more than the 2 GiB of memory that the engine can address");
    },
  };
  return new WebAssembly.Instance(new WebAssembly.Module(binary), { host: { ...imports } })
    .exports as unknown as Kernels;
}

export const kernels: Kernels = instantiate();
