import { invalidQuery } from "../query/check.js";
import { MAX_EXPANSION, MAX_PLAN_PARTS, MAX_QUERY_TERMS, MAX_WEIGHT } from "../query/limits.js";
import { operandsOf, type Query, type TermQuery, type WeightQuery } from "../query/query.js";
import { isPayloadType } from "../segment/commit.js";
import { Field, type Term } from "../segment/field.js";
import type { Form } from "../segment/footer.js";
import { PAYLOAD_FORMS, parsePayload } from "../segment/payloads.js";
import { checkFields, FieldMismatch } from "./check.js";
import type { Lexicon } from "./lexicon.js";
import type { Plan, TermPlan } from "./plan.js";

/** Whether some leaf of a query is not under a `field`. */
function hasOpenLeaf(query: Query): boolean {
  if (query.type === "field") return false;
  const operands = operandsOf(query);
  return operands.length === 0 || operands.some(hasOpenLeaf);
}

function inSequence(operands: Plan[], field: Field): Plan {
  if (operands.length === 0) return { type: "false", fields: [field.name] };
  return operands.length === 1 ? operands[0] : { type: "phrase", operands, gaps: operands.map(() => 0) };
}

/** Binds one query to an index. A term that it names twice is looked up once, and is one object in the plan. */
export class Planner {
  readonly #lexicon: Lexicon;
  readonly #terms: Map<string, Term[]> = new Map();
  /** Fields of the schema that have no terms. */
  readonly #emptyFields: Map<string, Field> = new Map();
  /** By text, its terms in any text field, so that a word is analysed once however many fields there are. */
  readonly #analysed: Map<string, readonly string[]> = new Map();
  #leaves: number = 0;
  #parts: number = 0;

  constructor(lexicon: Lexicon) {
    this.#lexicon = lexicon;
  }

  /** With no `field`, Boolean operators join what is found in any, and positional ones must be met within one. */
  plan(query: Query, field?: Field, weight: number = 1): Plan {
    switch (query.type) {
      case "field":
        return this.plan(query.operand, this.#fieldCalled(query.field), weight);
      case "weight":
        if (weight * query.weight > MAX_WEIGHT) throw invalidQuery(`the weights multiply to more than ${MAX_WEIGHT}`);
        return this.plan(query.operand, field, weight * query.weight);
      case "true":
      case "false":
        this.#countParts(field ? 1 : this.#lexicon.textFields.size);
        return { type: query.type, fields: field ? [field.name] : [...this.#lexicon.textFields.keys()] };
      case "range":
        this.#countParts(1);
        return this.#range(query.from, query.to, field);
      case "and":
      case "or":
      case "fallback": {
        if (query.operands.length === 0) return this.plan({ type: query.type === "and" ? "true" : "false" }, field);
        this.#countParts(1);
        const operands = query.operands.map((operand) => this.plan(operand, field, weight));
        return { type: query.type === "and" ? "and" : "or", operands };
      }
      case "not":
        this.#countParts(1);
        return { type: "not", operand: this.plan(query.operand, field, weight) };
      case "remap":
        this.#countParts(query.mapping.length + 1);
        for (const [, to] of query.mapping) this.#fieldCalled(to);
        return checkFields({ ...query, operand: this.plan(query.operand, field, weight) });
    }
    if (field !== undefined || !hasOpenLeaf(query)) return checkFields(this.#inField(query, field as Field, weight));
    return this.#inEachField(query, weight);
  }

  #inEachField(query: Query, weight: number): Plan {
    const operands: Plan[] = [];
    let mismatch: FieldMismatch | undefined;
    for (const field of this.#lexicon.textFields.values()) {
      try {
        operands.push(checkFields(this.#inField(query, field, weight)));
      } catch (error) {
        // Where some of a phrase's words name their field, the others can only be in that one.
        if (!(error instanceof FieldMismatch)) throw error;
        mismatch ??= error;
      }
    }
    if (operands.length === 0 && mismatch !== undefined) throw mismatch;
    return operands.length === 1 ? operands[0] : { type: "or", operands };
  }

  #inField(query: Query, field: Field, weight: number): Plan {
    this.#countParts(1);
    switch (query.type) {
      case "term":
        return this.#word(query, field, weight);
      case "prefix":
        return this.#prefix(query.text, field, weight);
      case "termNumber":
        if (query.number >= field.words.size) return inSequence([], field);
        return this.#leaf(field.words.termAt(query.number), "words", field, weight);
      case "multiTerm":
        return this.#multiTerm(query.operands, field, weight);
    }
    const operands = operandsOf(query).map((operand) => this.plan(operand, field, weight));
    if (operands.length === 0) return this.plan({ type: "true" }, field);
    return ("operand" in query ? { ...query, operand: operands[0] } : { ...query, operands }) as Plan;
  }

  #word({ text, exact }: TermQuery, field: Field, weight: number): Plan {
    if (field.documents === 0 && isPayloadType(this.#lexicon.allFields.get(field.name)))
      return this.#range(text, text, field);
    const stemmer = exact ? undefined : this.#lexicon.stemmerOf(field);
    const operands = this.#termsIn(field, text).map((term) =>
      this.#leaf(stemmer ? stemmer(term) : term, stemmer ? "stems" : "words", field, weight),
    );
    return inSequence(operands, field);
  }

  /** Of a text that comes to several terms, the last is the prefix. */
  #prefix(text: string, field: Field, weight: number): Plan {
    const terms = [...this.#termsIn(field, text)];
    const prefix = terms.pop();
    const members: TermPlan[] = [];
    for (const term of prefix === undefined ? [] : field.words.from(prefix)) {
      if (!term.startsWith(prefix as string)) break;
      if (members.length === MAX_EXPANSION)
        throw invalidQuery(`more than ${MAX_EXPANSION} words start with "${prefix}"`);
      members.push(this.#leaf(term, "words", field, 1));
    }
    if (members.length === 0) return inSequence([], field);
    const operands: Plan[] = terms.map((term) => this.#leaf(term, "words", field, weight));
    return inSequence([...operands, { type: "multiTerm", operands: members, weight }], field);
  }

  #multiTerm(members: readonly (TermQuery | WeightQuery<TermQuery>)[], field: Field, weight: number): Plan {
    const distinct = new Map<Term, TermPlan>();
    for (const member of members) {
      const plan = this.plan(member, field);
      if (plan.type !== "term" && plan.type !== "false") throw invalidQuery('each operand of "+" must be one word');
      // Different words may have one stem.
      if (plan.type === "term") distinct.set(plan.term, plan);
    }
    // An exact form would be counted twice if its stem were here too.
    const stemmer = this.#lexicon.stemmerOf(field);
    const stems = new Set([...distinct.keys()].filter(({ form }) => form === "stems").map(({ text }) => text));
    const isCovered = ({ form, text }: Term): boolean => form === "words" && stems.has(stemmer?.(text) ?? text);
    const operands = [...distinct.values()].filter(({ term }) => !isCovered(term));
    return operands.length === 0 ? inSequence([], field) : { type: "multiTerm", operands, weight };
  }

  #range(from: string | undefined, to: string | undefined, field: Field | undefined): Plan {
    const type = field && this.#lexicon.allFields.get(field.name);
    if (field === undefined || !isPayloadType(type))
      throw invalidQuery("a range needs a number or date field: one that the schema makes integer, float or date");
    const parse = (text: string): number => {
      const value = parsePayload(type, text);
      if (Number.isNaN(value))
        throw invalidQuery(`the field "${field.name}" takes ${PAYLOAD_FORMS[type]}, not "${text}"`);
      return value;
    };
    return {
      type: "range",
      fields: [field.name],
      from: from === undefined ? -Infinity : parse(from),
      to: to === undefined ? Infinity : parse(to),
    };
  }

  #termsIn(field: Field, text: string): readonly string[] {
    if (!this.#lexicon.textFields.has(field.name)) return this.#lexicon.termsIn(field, text);
    const terms = this.#analysed.get(text) ?? this.#lexicon.termsIn(field, text);
    this.#analysed.set(text, terms);
    return terms;
  }

  /** A part with no terms, such as a prefix that nothing has, still costs work in every field. */
  #countParts(count: number): void {
    this.#parts += count;
    if (this.#parts > MAX_PLAN_PARTS) throw invalidQuery(`the query comes to more than ${MAX_PLAN_PARTS} parts`);
  }

  #leaf(text: string, form: Form, field: Field, weight: number): TermPlan {
    if (++this.#leaves > MAX_QUERY_TERMS) throw invalidQuery(`the query comes to more than ${MAX_QUERY_TERMS} terms`);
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
    const { index, allFields } = this.#lexicon;
    if (!allFields.has(name)) {
      throw invalidQuery(`there is no field "${name}"; the index has: ${[...allFields.keys()].join(", ")}`);
    }
    const field = index.fields.get(name) ?? this.#emptyFields.get(name) ?? new Field(name, index);
    if (!index.fields.has(name)) this.#emptyFields.set(name, field);
    return field;
  }
}
