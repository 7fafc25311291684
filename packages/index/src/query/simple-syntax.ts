// The syntax of a search box. Whatever is typed means something: an operator out of place is text or is passed over.
import { hasWords, tokenize } from "../analysis/tokenize.js";
import { MAX_QUERY_LENGTH, MAX_QUERY_TERMS, MAX_TYPED_WORDS } from "./limits.js";
import { join, type Query, type Wording } from "./query.js";
import { withoutStopWeights } from "./stop-weights.js";

/** Deeper parentheses are passed over. Each level is up to five of the tree's. */
const MAX_GROUP_DEPTH = 16;

const QUOTES = '"\u201c\u201d\u201e';
const QUOTE = new RegExp(`[${QUOTES}]`, "g");
const WORD_END = new RegExp(String.raw`[\s()${QUOTES}]`, "g");
const SPACE = /\s/;

type Sign = "+" | "-" | "";

interface Clause {
  readonly sign: Sign;
  readonly query: Query;
}

function asQuery({ sign, query }: Clause): Query {
  return sign === "-" ? { type: "not", operand: query } : query;
}

/** Clauses joined by AND. */
interface Chain {
  readonly clauses: Clause[];
  /** Whether it is an operand of OR, where NOT offers an alternative instead of excluding. */
  isAlternative: boolean;
}

function asClause({ clauses, isAlternative }: Chain): Clause {
  if (clauses.length === 1 && !(isAlternative && clauses[0].sign === "-")) return clauses[0];
  return { sign: "", query: join("and", clauses.map(asQuery)) };
}

/** Every `+` clause and no `-` clause must match. The others add to the score, and one must match if none is `+`. */
function combine(clauses: readonly Clause[], wording: Wording): Query | undefined {
  const required: Query[] = [];
  const optional: Query[] = [];
  const excluded: Query[] = [];
  for (const clause of clauses) {
    if (clause.sign === "") optional.push(clause.query);
    else (clause.sign === "+" ? required : excluded).push(asQuery(clause));
  }
  if (optional.length > 0) {
    const weighed = withoutStopWeights(optional, wording, required.length > 0);
    if (required.length > 0) weighed.push({ type: "true" });
    required.push(join("or", weighed));
  }
  return clauses.length === 0 ? undefined : join("and", required.concat(excluded));
}

class SimpleParser {
  readonly #text: string;
  readonly #wording: Wording;
  #at: number = 0;

  constructor(text: string, wording: Wording) {
    this.#text = text;
    this.#wording = wording;
  }

  /** Reads to the end of the text, or below the top level, past the closing parenthesis. */
  readGroup(depth: number): Query | undefined {
    const chains: Chain[] = [];
    let joiner: "AND" | "OR" | undefined;
    let isNegated = false;
    while (this.#reachOperand(depth)) {
      const keyword = this.#readKeyword(chains.length > 0);
      if (keyword !== undefined) {
        if (keyword === "NOT") isNegated = !isNegated;
        else joiner = keyword;
        continue;
      }
      const sign = this.#readSign();
      const query = this.#readOperand(depth);
      if (query === undefined) continue;
      const clause: Clause = { sign: isNegated ? "-" : sign, query };
      if (joiner === "OR") chains[chains.length - 1].isAlternative = true;
      if (joiner === "AND") chains[chains.length - 1].clauses.push(clause);
      else chains.push({ clauses: [clause], isAlternative: joiner === "OR" });
      joiner = undefined;
      isNegated = false;
    }
    return combine(chains.map(asClause), this.#wording);
  }

  /** Passes white space and stray closing parentheses. False at the end of the group. */
  #reachOperand(depth: number): boolean {
    for (; this.#at < this.#text.length; this.#at++) {
      const character = this.#text[this.#at];
      if (character === ")" && depth > 0) {
        this.#at++;
        return false;
      }
      if (isLetter(character) || (character !== " " && character !== ")" && !SPACE.test(character))) return true;
    }
    return false;
  }

  #readSign(): Sign {
    const character = this.#text[this.#at];
    if (character !== "+" && character !== "-") return "";
    this.#at++;
    return character;
  }

  #wordEnd(): number {
    let end = this.#at;
    while (end < this.#text.length && isLetter(this.#text[end])) end++;
    if (end === this.#text.length || this.#text[end] === " ") return end;
    WORD_END.lastIndex = end;
    return WORD_END.test(this.#text) ? WORD_END.lastIndex - 1 : this.#text.length;
  }

  /** An operator with nothing on a side that needs something is an ordinary word. */
  #readKeyword(hasLeft: boolean): "AND" | "OR" | "NOT" | undefined {
    if (!"AON".includes(this.#text[this.#at])) return undefined;
    const end = this.#wordEnd();
    const word = this.#text.slice(this.#at, end);
    if (word !== "NOT" && !(hasLeft && (word === "AND" || word === "OR"))) return undefined;
    if (!/^\s*[^\s)]/.test(this.#text.slice(end))) return undefined;
    this.#at = end;
    return word;
  }

  #readOperand(depth: number): Query | undefined {
    const word = this.#text.slice(this.#at, this.#wordEnd());
    const colon = word.indexOf(":");
    const field = word.slice(0, colon);
    if (colon <= 0 || !this.#wording.termFields.has(field) || !/[^\s)]/.test(this.#text[this.#at + colon + 1] ?? "")) {
      return this.#readPrimary(depth);
    }
    this.#at += colon + 1;
    const operand = this.#readPrimary(depth);
    return operand && { type: "field", field, operand };
  }

  #readPrimary(depth: number): Query | undefined {
    const start = this.#at;
    const character = this.#text[start] ?? " ";
    if (character === "(") {
      this.#at++;
      return depth < MAX_GROUP_DEPTH ? this.readGroup(depth + 1) : undefined;
    }
    if (QUOTES.includes(character)) {
      QUOTE.lastIndex = ++this.#at;
      if (!QUOTE.test(this.#text)) return undefined;
      this.#at = QUOTE.lastIndex;
      const text = this.#text.slice(start + 1, this.#at - 1);
      return hasWords(text) ? { type: "term", text, exact: true } : undefined;
    }
    this.#at = this.#wordEnd();
    const text = this.#text.slice(start, this.#at);
    return hasWords(text) ? { type: "term", text } : undefined;
  }
}

function isLetter(character: string): boolean {
  return character >= "a" && character <= "z";
}

/** As much of a text as is within the limits when each word is looked for in so many fields. */
function withinLimits(text: string, fields: number): string {
  const most = Math.min(MAX_TYPED_WORDS, Math.floor(MAX_QUERY_TERMS / fields));
  if (text.length <= most) return text;
  const start = text.slice(0, MAX_QUERY_LENGTH);
  return start.slice(0, tokenize(start, most + 1)[most]?.start);
}

/** Never throws. A text with no word in it matches nothing, and the end of one that is too long is not read. */
export function parseSimple(text: string, wording: Wording): Query {
  return new SimpleParser(withinLimits(text, wording.textFields.size), wording).readGroup(0) ?? { type: "false" };
}
