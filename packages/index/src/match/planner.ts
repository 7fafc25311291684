import type { Stemmer } from "../analysis/stemmers.js";
import { termsOf } from "../analysis/tokenize.js";
import { MillraceError } from "../errors.js";
import { MAX_EXPANSION, MAX_QUERY_TERMS } from "../query/limits.js";
import { operandsOf, type Query, type TermQuery, type WeightQuery } from "../query/query.js";
import type { Field, Term } from "../segment/field.js";
import type { Form } from "../segment/footer.js";
import type { Snapshot } from "../segment/snapshot.js";
import { fieldsOf, type Plan, type TermPlan } from "./plan.js";

function invalid(message: string): MillraceError {
  return new MillraceError("INVALID_QUERY", message);
}

/** Whether some leaf of a query is not under a `field`. */
function hasOpenLeaf(query: Query): boolean {
  if (query.type === "field") return false;
  const operands = operandsOf(query);
  return operands.length === 0 || operands.some(hasOpenLeaf);
}

/** Checks that an operator's operands have the fields that it needs. */
function checked(plan: Plan): Plan {
  if ((plan.type === "phrase" || plan.type === "ordered") && fieldsOf(plan).size > 1) {
    throw invalid(`the operands of ${plan.type === "phrase" ? "a phrase" : "<"} must all be in one field`);
  }
  if ("margins" in plan && plan.type !== "difference" && plan.operands.some((each) => fieldsOf(each).size !== 1)) {
    throw invalid(`each operand of "${plan.type}" must be in one field`);
  }
  if (plan.type === "annotation" && !["term", "multiTerm", "false"].includes(plan.operand.type)) {
    throw invalid("the operand of // must be one term");
  }
  if (plan.type === "remap") {
    const fields = fieldsOf(plan.operand);
    const taken = new Set(fields);
    for (const [from, to] of plan.mapping) {
      if (!fields.delete(from)) throw invalid(`cannot remap "${from}": it is not a field of the operand`);
      if (taken.has(to)) throw invalid(`cannot remap to "${to}": the operand already has that field`);
      taken.add(to);
    }
  }
  return plan;
}

/** Binds one query to an index. A term that it names twice is looked up once, and is one object in the plan. */
export class Planner {
  readonly #index: Snapshot;
  readonly #stemmer: Stemmer | undefined;
  readonly #terms: Map<string, Term[]> = new Map();
  #leaves: number = 0;

  constructor(index: Snapshot, stemmer: Stemmer | undefined) {
    this.#index = index;
    this.#stemmer = stemmer;
  }

  /** With no `field`, Boolean operators join what is found in any, and positional ones must be met within one. */
  plan(query: Query, field?: Field, weight: number = 1): Plan {
    switch (query.type) {
      case "field":
        return this.plan(query.operand, this.#fieldCalled(query.field), weight);
      case "weight":
        return this.plan(query.operand, field, weight * query.weight);
      case "true":
      case "false":
        return { type: query.type, fields: field ? [field.name] : [...this.#index.fields.keys()] };
      case "and":
      case "or":
        if (query.operands.length === 0) return this.plan({ type: query.type === "and" ? "true" : "false" }, field);
        return { type: query.type, operands: query.operands.map((operand) => this.plan(operand, field, weight)) };
      case "not":
        return { type: "not", operand: this.plan(query.operand, field, weight) };
      case "remap":
        return checked({ ...query, operand: this.plan(query.operand, field, weight) });
    }
    if (field !== undefined || !hasOpenLeaf(query)) return this.#inField(query, field as Field, weight);
    const operands: Plan[] = [];
    for (const each of this.#index.fields.values()) operands.push(this.#inField(query, each, weight));
    return operands.length === 1 ? operands[0] : { type: "or", operands };
  }

  #inField(query: Query, field: Field, weight: number): Plan {
    switch (query.type) {
      case "term":
        return this.#word(query, field, weight);
      case "prefix":
        return this.#prefix(query.text, field, weight);
      case "termNumber":
        if (query.number < field.words.size)
          return this.#leaf(field.words.termAt(query.number), "words", field, weight);
        throw invalid(`there is no term #${query.number}: the field "${field.name}" has ${field.words.size} terms`);
      case "multiTerm":
        return this.#multiTerm(query.operands, field, weight);
    }
    const operands = operandsOf(query).map((operand) => this.plan(operand, field, weight));
    if (operands.length === 0) return this.plan({ type: "true" }, field);
    return checked(("operand" in query ? { ...query, operand: operands[0] } : { ...query, operands }) as Plan);
  }

  #word({ text, exact }: TermQuery, field: Field, weight: number): Plan {
    const stemmer = exact ? undefined : this.#stemmer;
    const operands = termsOf(text).map((term) =>
      stemmer ? this.#leaf(stemmer(term), "stems", field, weight) : this.#leaf(term, "words", field, weight),
    );
    return inSequence(operands, field);
  }

  /** Of a text that comes to several terms, the last is the prefix. */
  #prefix(text: string, field: Field, weight: number): Plan {
    const terms = termsOf(text);
    const prefix = terms.pop();
    const members: TermPlan[] = [];
    for (const term of prefix === undefined ? [] : field.words.from(prefix)) {
      if (!term.startsWith(prefix as string)) break;
      if (members.length === MAX_EXPANSION) throw invalid(`more than ${MAX_EXPANSION} words start with "${prefix}"`);
      members.push(this.#leaf(term, "words", field, 1));
    }
    if (members.length === 0) return inSequence([], field);
    const operands: Plan[] = terms.map((term) => this.#leaf(term, "words", field, weight));
    return inSequence([...operands, { type: "multiTerm", operands: members, weight }], field);
  }

  #multiTerm(members: readonly (TermQuery | WeightQuery<TermQuery>)[], field: Field, weight: number): Plan {
    const operands = new Map<Term, TermPlan>();
    for (const member of members) {
      const plan = this.plan(member, field);
      if (plan.type === "phrase") throw invalid("each operand of + must be one word");
      // Different words may have one stem.
      if (plan.type === "term") operands.set(plan.term, plan);
    }
    return operands.size === 0
      ? inSequence([], field)
      : { type: "multiTerm", operands: [...operands.values()], weight };
  }

  #leaf(text: string, form: Form, field: Field, weight: number): TermPlan {
    if (++this.#leaves > MAX_QUERY_TERMS) throw invalid(`the query comes to more than ${MAX_QUERY_TERMS} terms`);
    const known = this.#terms.get(text);
    let term = known?.find((each) => each.field === field && each.form === form);
    if (term === undefined) {
      term = field.find(text, form);
      if (known === undefined) this.#terms.set(text, [term]);
      else known.push(term);
    }
    return { type: "term", term, weight };
  }

  #fieldCalled(name: string): Field {
    const field = this.#index.fields.get(name);
    if (field !== undefined) return field;
    throw invalid(`there is no text field "${name}"; the index has: ${[...this.#index.fields.keys()].join(", ")}`);
  }
}

function inSequence(operands: Plan[], field: Field): Plan {
  if (operands.length === 0) return { type: "false", fields: [field.name] };
  return operands.length === 1 ? operands[0] : { type: "phrase", operands, gaps: operands.map(() => 0) };
}
