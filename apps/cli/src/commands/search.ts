import { type Explanation, type Hit, openIndex, type Snippet, type Syntax } from "@millrace/index";
import { counted, oneLine, printable, toJson } from "../text.js";

export interface SearchOptions {
  readonly limit?: number;
  readonly offset?: number;
  readonly syntax?: Syntax;
  readonly scorer?: string;
  readonly explain?: boolean;
  readonly json?: boolean;
}

const BOLD = 1;
const DIM = 2;
const YELLOW = 33;

function styled(style: number, text: string): string {
  const hasColour = process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  return hasColour ? `\x1b[${style}m${text}\x1b[0m` : text;
}

function describeSnippet({ field, text, marks }: Snippet): string {
  let line = "";
  let at = 0;
  for (const [start, end] of marks) {
    line += printable(text.slice(at, start)) + styled(YELLOW, printable(text.slice(start, end)));
    at = end;
  }
  return `    ${styled(DIM, `${oneLine(field)}:`)} ${(line + printable(text.slice(at))).trim()}\n`;
}

function describeExplanation({ value, description, details }: Explanation, indent: string): string {
  const line = `${indent}${styled(DIM, value.toFixed(3))}  ${oneLine(description)}\n`;
  return line + details.map((detail) => describeExplanation(detail, `${indent}  `)).join("");
}

function describeHit({ id, score, fields, snippets = [], explanation }: Hit, rank: number): string {
  const title = typeof fields?.title === "string" ? `  ${oneLine(fields.title)}` : "";
  const heading = `${String(rank).padStart(2)}. ${styled(BOLD, printable(id))}${title}  ${styled(DIM, score.toFixed(3))}`;
  const reasons = explanation ? describeExplanation(explanation, "    ") : "";
  return `${heading}\n${snippets.map(describeSnippet).join("")}${reasons}`;
}

export async function search(dir: string, query: string, { json, ...options }: SearchOptions): Promise<void> {
  const index = await openIndex(dir);
  try {
    const { stored } = index;
    const fields = stored && (json || ["title"]);
    const { total = 0, hits } = index.search(query, { ...options, total: true, fields, snippets: stored });
    const first = (options.offset ?? 0) + 1;
    if (json) process.stdout.write(`${toJson({ total, hits })}\n`);
    else
      process.stdout.write(
        `${hits.map((hit, i) => describeHit(hit, first + i)).join("")}${counted(total, "result")}\n`,
      );
  } finally {
    await index.close();
  }
}
