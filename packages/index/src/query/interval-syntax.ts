// MG4J's query language. There is a method for each level of precedence, loosest first. See docs/queries.md.
import { MAX_QUERY_DEPTH } from "./limits.js";
import { type FieldNames, type Margins, type Query, spellingOf, type TermQuery, type WeightQuery } from "./query.js";
import { END_TOKEN, QuerySyntaxError, Scanner, WORD_TOKEN, withoutEscapes } from "./scanner.js";

const DIGITS = /^\d+$/;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/iy;
const BOUND = /(?!\.\.(?:[\s\]]|$))(?:[^\s\]\\]|\\.)+/suy;
const DOTS = /\.\.(?=[\s\]]|$)/y;

const OPERAND_STARTS = new Set([WORD_TOKEN, "(", '"', "!", "//", "#", "#TRUE", "#FALSE", "["]);
const TWO_OPERANDS_ONLY = new Set(["->", "<-", "-", "^"]);

class IntervalParser {
  readonly #scanner: Scanner;
  readonly #fields: FieldNames | undefined;
  #depth: number = 0;

  constructor(text: string, fields: FieldNames | undefined) {
    this.#scanner = new Scanner(text);
    this.#fields = fields;
  }

  chain(): Query {
    const query = this.#series("fallback", ",", () => this.#remap());
    this.#close(END_TOKEN, "an operator or the end of the query");
    return query;
  }

  #close(token: string, what: string): void {
    const isChained = TWO_OPERANDS_ONLY.has(this.#scanner.token);
    this.#scanner.expect(token, isChained ? "parentheses around an operator that takes only two operands" : what);
  }

  #series(type: "fallback" | "or" | "ordered", operator: string, operand: () => Query): Query {
    const operands = [operand()];
    while (this.#scanner.take(operator)) operands.push(operand());
    return operands.length === 1 ? operands[0] : { type, operands };
  }

  #remap(): Query {
    const scanner = this.#scanner;
    const operand = this.#containment();
    if (!scanner.take("{{")) return operand;
    const mapping: [string, string][] = [];
    do {
      const from = scanner.word("a field");
      scanner.expect("->");
      mapping.push([from, scanner.word("a field")]);
    } while (scanner.take(";"));
    scanner.expect("}}", '";" or "}}"');
    return { type: "remap", operand, mapping };
  }

  #containment(): Query {
    const first = this.#difference();
    const type = this.#scanner.token === "->" ? "within" : "containing";
    if (!this.#scanner.take("->") && !this.#scanner.take("<-")) return first;
    const margins = this.#margins();
    return { type, operands: [first, this.#difference()], margins };
  }

  #difference(): Query {
    const first = this.#or();
    if (!this.#scanner.take("-")) return first;
    const margins = this.#margins();
    return { type: "difference", operands: [first, this.#or()], margins };
  }

  #margins(): Margins {
    if (!this.#scanner.take("[[")) return [0, 0];
    const left = this.#wholeNumber("a margin", 0);
    this.#scanner.expect(":");
    const right = this.#wholeNumber("a margin", 0);
    this.#scanner.expect("]]");
    return [left, right];
  }

  #or(): Query {
    return this.#series("or", "|", () => this.#series("ordered", "<", () => this.#alignment()));
  }

  #alignment(): Query {
    const first = this.#and();
    return this.#scanner.take("^") ? { type: "align", operands: [first, this.#and()], margins: [0, 0] } : first;
  }

  #and(): Query {
    const operands = [this.#multiTerm()];
    while (this.#scanner.take("&") || OPERAND_STARTS.has(this.#scanner.token)) operands.push(this.#multiTerm());
    return operands.length === 1 ? operands[0] : { type: "and", operands };
  }

  #multiTerm(): Query {
    const operands: (TermQuery | WeightQuery<TermQuery>)[] = [];
    const seen = new Set<string>();
    do {
      const column = this.#scanner.start + 1;
      const operand = this.#lowPass();
      if (operands.length === 0 && this.#scanner.token !== "+") return operand;
      const term = operand.type === "weight" ? operand.operand : operand;
      if (term.type !== "term") throw new QuerySyntaxError(column, 'expected a plain word on each side of "+"');
      if (seen.has(spellingOf(term)))
        throw new QuerySyntaxError(column, `expected different words around "+", but "${term.text}" is repeated`);
      seen.add(spellingOf(term));
      operands.push(operand as TermQuery | WeightQuery<TermQuery>);
    } while (this.#scanner.take("+"));
    return { type: "multiTerm", operands };
  }

  #lowPass(): Query {
    const operand = this.#prefixed();
    return this.#scanner.take("~") ? { type: "lowPass", operand, length: this.#wholeNumber("a length", 1) } : operand;
  }

  #prefixed(): Query {
    if (this.#scanner.take("!")) return { type: "not", operand: this.#selected() };
    if (this.#scanner.take("//")) return { type: "annotation", operand: this.#selected() };
    return this.#selected();
  }

  #selected(): Query {
    const scanner = this.#scanner;
    if (scanner.token !== WORD_TOKEN || !scanner.isFollowedBy(":")) return this.#phrase();
    if (this.#fields?.has(withoutEscapes(scanner.source)) === false) {
      throw scanner.expected(`a field of the index (${[...this.#fields.keys()].join(", ")})`);
    }
    const field = scanner.word("a field");
    scanner.expect(":");
    return { type: "field", field, operand: this.#phrase() };
  }

  #phrase(): Query {
    const scanner = this.#scanner;
    if (!scanner.take('"')) return this.#weighted('a word, a phrase or "("');
    const operands: Query[] = [];
    const gaps: number[] = [];
    let gap = 0;
    while (operands.length === 0 || !scanner.take('"')) {
      if (scanner.take("$")) {
        gap++;
        continue;
      }
      operands.push(this.#weighted(operands.length === 0 ? 'a word or "("' : 'a word, "(" or the closing quote'));
      gaps.push(gap);
      gap = 0;
    }
    return operands.length === 1 && gaps[0] === 0 ? operands[0] : { type: "phrase", operands, gaps };
  }

  #weighted(what: string): Query {
    const scanner = this.#scanner;
    const operand = this.#primary(what);
    if (!scanner.take("{")) return operand;
    const weight = scanner.match(NUMBER);
    if (weight === undefined) throw scanner.expected("a weight of 0 or more");
    scanner.expect("}");
    return { type: "weight", operand, weight: Number(weight) };
  }

  #primary(what: string): Query {
    const scanner = this.#scanner;
    if (scanner.take("#TRUE")) return { type: "true" };
    if (scanner.take("#FALSE")) return { type: "false" };
    if (scanner.take("#")) return { type: "termNumber", number: this.#wholeNumber("a term number, TRUE or FALSE", 0) };
    if (scanner.take("[")) return this.#range();
    if (scanner.token === "(") return this.#group();
    const isExact = scanner.source.length > 1 && scanner.source[0] === "=";
    const text = scanner.word(what).slice(isExact ? 1 : 0);
    if (scanner.take("*")) return { type: "prefix", text };
    if (scanner.take("**")) return { type: "completion", text };
    if (scanner.take("~~")) {
      if (!/^[012]$/.test(scanner.source)) throw scanner.expected("0, 1 or 2 edits");
      return { type: "fuzzy", text, edits: this.#wholeNumber("edits", 0) };
    }
    return isExact ? { type: "term", text, exact: true } : { type: "term", text };
  }

  #group(): Query {
    if (++this.#depth > MAX_QUERY_DEPTH)
      throw this.#scanner.expected(`at most ${MAX_QUERY_DEPTH} levels of parentheses`);
    this.#scanner.expect("(");
    const query = this.#remap();
    this.#close(")", 'an operator or ")"');
    this.#depth--;
    return query;
  }

  #range(): Query {
    const scanner = this.#scanner;
    const from = scanner.match(BOUND);
    if (scanner.match(DOTS) === undefined) throw scanner.expected('".." with a space on each side');
    const to = scanner.match(BOUND);
    scanner.expect("]");
    return {
      type: "range",
      ...(from && {
        from: withoutEscapes(from.replace(/^>(?!$)/, "")),
        ...(/^>./.test(from) && { excludesFrom: true }),
      }),
      ...(to && { to: withoutEscapes(to.replace(/^<(?!$)/, "")), ...(/^<./.test(to) && { excludesTo: true }) }),
    };
  }

  #wholeNumber(what: string, least: number): number {
    const { source } = this.#scanner;
    if (!DIGITS.test(source) || Number(source) < least) {
      throw this.#scanner.expected(least === 0 ? what : `${what} of at least ${least}`);
    }
    return Number(this.#scanner.word(what));
  }
}

/** Throws a {@link QuerySyntaxError} at the first mistake. Field names are checked if `fields` is given. */
export function parseInterval(text: string, fields?: FieldNames): Query {
  return new IntervalParser(text, fields).chain();
}
