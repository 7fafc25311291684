import { MillraceError } from "../errors.js";
import { invalidQuery } from "../query/check.js";
import { operandsOf } from "../query/query.js";
import { fieldsOf, type Plan } from "./plan.js";

const SYMBOLS = { phrase: "a phrase", ordered: '"<"', containing: '"<-"', within: '"->"', align: '"^"' };

/** Operands are in fields that their operator cannot take. The same words might do in another field. */
export class FieldMismatch extends MillraceError {
  constructor(problem: string) {
    super("INVALID_QUERY", problem);
  }
}

/** Whether a plan's fields include one that has no positions. */
function hasRange(plan: Plan): boolean {
  return plan.type === "range" || operandsOf<Plan>(plan).some(hasRange);
}

/** Returns a plan if its operands have the fields that its operator needs. */
export function checkFields(plan: Plan): Plan {
  switch (plan.type) {
    case "phrase":
    case "ordered":
    case "containing":
    case "within":
    case "align": {
      const groups = "margins" in plan ? plan.operands : [plan];
      if (hasRange(plan)) throw invalidQuery(`a range has no positions, so it cannot be part of ${SYMBOLS[plan.type]}`);
      if (groups.every((group) => fieldsOf(group).size <= 1)) return plan;
      const subject = groups.length > 1 ? "each operand" : "all the operands";
      throw new FieldMismatch(`${subject} of ${SYMBOLS[plan.type]} must be in one field`);
    }
    case "annotation":
      if (["term", "multiTerm", "expansion", "false"].includes(plan.operand.type)) return plan;
      throw invalidQuery('the operand of "//" must be one term');
    case "remap": {
      const fields = new Set(fieldsOf(plan.operand));
      const taken = new Set(fields);
      for (const [from, to] of plan.mapping) {
        if (!fields.delete(from)) throw new FieldMismatch(`cannot remap "${from}": it is not a field of the operand`);
        if (taken.has(to)) throw new FieldMismatch(`cannot remap to "${to}": the operand already has that field`);
        taken.add(to);
      }
      return plan;
    }
    default:
      return plan;
  }
}
