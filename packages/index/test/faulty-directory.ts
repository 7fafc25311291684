import { MillraceError } from "../src/errors.js";
import { MemoryDirectory } from "../src/index.js";

/**
 * A directory whose Nth operation fails, and which knows what a power cut could leave of it.
 *
 * A file's bytes are safe once the file is synced. Creations, renamings and removals are safe once any sync has ended;
 * until then each may be lost by itself, which is worse than a journalling file system does.
 */
export class FaultyDirectory {
  name = "faulty";
  /** The names of the operations so far. */
  operations = [];
  /** The number of the operation that fails, from 0. */
  failAt = Infinity;
  /** Whether every later one does too, as when the process has died. */
  staysFailed = false;
  /** Awaited in the middle of each sync, with the files' names. */
  duringSync = async () => {};
  openFiles = 0;
  #names = new Map();
  #durableNames = new Map();
  #unsynced = [];
  #isLocked = false;

  /** Also lets go of the lock, as the end of a process does. */
  revive() {
    this.failAt = Infinity;
    this.#isLocked = false;
  }

  list() {
    this.#operate("list");
    return [...this.#names.keys()];
  }

  open(name) {
    this.#operate("open");
    const file = this.#names.get(name);
    if (file === undefined) return undefined;
    this.openFiles++;
    const read = (target, position) => {
      this.#operate("read");
      return position < file.bytes.length ? file.bytes.copy(target, 0, position) : 0;
    };
    return { size: file.bytes.length, read, close: () => void this.openFiles-- };
  }

  create(name) {
    this.#operate("create");
    if (this.#names.has(name)) throw new Error(`${name} exists`);
    const file = { bytes: Buffer.alloc(0), synced: 0 };
    this.#change((names) => names.set(name, file));
    this.openFiles++;
    const write = (bytes) => {
      // A write that fails has written some.
      const length = this.#willFail() ? bytes.length >> 1 : bytes.length;
      file.bytes = Buffer.concat([file.bytes, bytes.subarray(0, length)]);
      this.#operate("write");
    };
    const close = () => {
      this.openFiles--;
      this.#operate("close");
    };
    return { write, close };
  }

  rename(from, to) {
    this.#operate("rename");
    const file = this.#names.get(from);
    this.#change((names) => names.set(to, file).delete(from));
  }

  remove(name) {
    this.#operate("remove");
    if (this.#names.has(name)) this.#change((names) => names.delete(name));
  }

  async sync(names) {
    const changes = [...this.#unsynced];
    for (const name of names) {
      this.#operate("sync");
      const file = this.#names.get(name);
      file.synced = file.bytes.length;
    }
    await this.duringSync(names);
    this.#operate("sync");
    while (changes.includes(this.#unsynced[0])) this.#unsynced.shift()(this.#durableNames);
  }

  async lock() {
    this.#operate("lock");
    if (this.#isLocked) throw new MillraceError("LOCKED", "it has a writer");
    this.#isLocked = true;
    return () => {
      this.#isLocked = false;
    };
  }

  /** What a power cut now could leave. `survives(i)` says whether the ith change of names since the last sync does. */
  afterPowerCut(survives) {
    const names = new Map(this.#durableNames);
    for (const [i, change] of this.#unsynced.entries()) if (survives(i)) change(names);
    const directory = new MemoryDirectory();
    for (const [name, { bytes, synced }] of names) {
      const file = directory.create(name);
      file.write(bytes.subarray(0, synced));
      file.close();
    }
    return directory;
  }

  /** The ways to try a power cut now: all the unsynced changes lost, none, each alone, and all but each. */
  get powerCuts() {
    const count = this.#unsynced.length;
    const masks = new Set([0, 2 ** count - 1]);
    for (let i = 0; i < count; i++) masks.add(2 ** i).add(2 ** count - 1 - 2 ** i);
    return [...masks].map((mask) => this.afterPowerCut((i) => Math.floor(mask / 2 ** i) % 2 === 1));
  }

  #change(change) {
    change(this.#names);
    this.#unsynced.push(change);
  }

  #willFail() {
    return this.staysFailed ? this.operations.length >= this.failAt : this.operations.length === this.failAt;
  }

  #operate(name) {
    const fails = this.#willFail();
    this.operations.push(name);
    if (fails) throw new MillraceError("FILE_SYSTEM", `cannot ${name}: an injected fault`);
  }
}
