import { inBench } from "../paths.js";
import { BOOLEAN_KINDS } from "../queries/query.js";
import { requireTool } from "../run.js";
import { type Driver, driverOf, type Engine } from "./engine.js";

function prepare(): Driver {
  requireTool("python3", "install Python 3.9 or later");
  return driverOf(["python3", inBench("peers/fts5/driver.py")]);
}

export const fts5: Engine = { name: "fts5", kinds: BOOLEAN_KINDS, prepare };
