// Random corpora and queries, from a source of random whole numbers.

export const pick = (random, items) => items[random(items.length)];
export const several = (count, make) => Array.from({ length: count }, (_, i) => make(i));

export const term = (text) => ({ type: "term", text });
export const inField = (field, operand) => ({ type: "field", field, operand });

/** Word n is about 1/n as common as the first, so a corpus has bitmaps, long lists, short lists and lone occurrences. */
export function skewedWord(random, vocabulary) {
  return `w${Math.floor(vocabulary ** (random(1e6) / 1e6))}`;
}

export function skewedCorpus(random, size, vocabulary) {
  const text = (length) => several(length, () => skewedWord(random, vocabulary)).join(" ");
  return several(size, (id) => ({
    id: `d${id}`,
    title: text(random(4)),
    text: text(random(200) === 0 ? 300 + random(300) : random(30)),
  }));
}

/** Boolean queries over terms, phrases and proximity: the kinds that the batch kernels run, with terms often repeated. */
export function booleanQuery(random, vocabulary, depth) {
  const word = () => term(skewedWord(random, random(2) ? 8 : vocabulary));
  const field = () => (random(4) ? "text" : "title");
  const operand = () => booleanQuery(random, vocabulary, random(depth));
  const weighted = (query) => (random(8) ? query : { type: "weight", operand: query, weight: random(6) / 2 });
  if (depth === 0) {
    if (random(4) === 0) {
      const shared = word();
      return weighted({ type: "or", operands: FIELDS.map((name) => inField(name, shared)) });
    }
    if (random(3)) return weighted(inField(field(), word()));
    const operands = several(2 + random(2), word);
    if (random(3) === 0) {
      const group = { type: pick(random, ["and", "ordered"]), operands };
      return inField(field(), random(5) ? { type: "lowPass", operand: group, length: 1 + random(12) } : group);
    }
    const gaps = operands.map((_, i) => (i > 0 && random(4) === 0 ? 1 : 0));
    return inField(field(), { type: "phrase", operands, gaps });
  }
  if (random(2)) return weighted({ type: "or", operands: several(2 + random(random(5) ? 3 : 14), operand) });
  const optional = { type: "or", operands: [...several(1 + random(3), operand), inField("text", { type: "true" })] };
  const excluded = several(random(2) * random(3), () => ({ type: "not", operand: operand() }));
  return { type: "and", operands: [...several(1 + random(3), operand), ...(random(3) ? [] : [optional]), ...excluded] };
}

export const LETTERS = ["a", "ab", "b", "c", "d"];
export const FIELDS = ["text", "title"];

export function smallCorpus(random) {
  const text = () => several(random(11), () => pick(random, LETTERS)).join(" ");
  const first = { id: "all", text: LETTERS.join(" "), title: LETTERS.join(" ") };
  return [first, ...several(4 + random(20), (id) => ({ id: `d${id}`, text: text(), title: text() }))];
}

function leaf(random, annotates) {
  const word = () => term(random(20) ? pick(random, LETTERS) : "absent");
  if (annotates && random(5) === 0) return { type: "annotation", operand: word() };
  switch (random(16)) {
    case 0:
      return { type: pick(random, ["true", "false"]) };
    case 1:
      return { type: "prefix", text: "a" };
    case 2:
      return { type: "termNumber", number: random(LETTERS.length) };
    case 3:
      return { type: "multiTerm", operands: [term("b"), term(pick(random, ["c", "d", "absent"]))] };
    default:
      return word();
  }
}

/** Any operator over any other. With a `field`, the query has intervals in that one alone. */
export function intervalQuery(random, depth, { field, annotates = true } = {}) {
  const own = field ?? pick(random, FIELDS);
  if (depth === 0) return inField(own, leaf(random, annotates));
  const free = () => intervalQuery(random, random(3) ? depth - 1 : 0, { field, annotates });
  const bound = (name = own) => intervalQuery(random, random(3) ? depth - 1 : 0, { field: name, annotates });
  const margins = random(2) ? [0, 0] : [random(3), random(3)];
  const type = pick(random, [
    ...["and", "and", "or", "or", "or", "not", "phrase", "ordered", "lowPass"],
    ...["difference", "containing", "within", "align", "remap", "weight"],
  ]);
  switch (type) {
    case "and":
    case "or":
      return { type, operands: several(2 + random(2), free) };
    case "not":
      return { type, operand: free() };
    case "weight":
      return { type, operand: free(), weight: random(6) / 2 };
    case "lowPass":
      return { type, operand: free(), length: 1 + random(6) };
    case "difference":
      return { type, operands: [free(), intervalQuery(random, depth - 1, { annotates })], margins };
    case "phrase":
    case "ordered": {
      const operands = several(2 + random(2), () => bound());
      return type === "ordered"
        ? { type, operands }
        : { type, operands, gaps: operands.map(() => random(2) * random(3)) };
    }
    case "remap": {
      const other = FIELDS.find((name) => name !== own);
      return { type, operand: bound(other), mapping: [[other, own]] };
    }
    default:
      return { type, operands: [bound(), bound(pick(random, FIELDS))], margins: type === "align" ? [0, 0] : margins };
  }
}
