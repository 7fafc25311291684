import type { Scenario, Scenarios } from "../scenarios.js";
import { ratio } from "../statistics.js";
import { type Cell, checksReport, formatCell, table } from "./markdown.js";
import { BUILD_ROWS, meanRows, type Row } from "./rows.js";

/** Returns paragraphs of Markdown. */
export function scenariosReport({ corpus, scenarios, checks }: Scenarios): string[] {
  function cell(scenario: Scenario, { read }: Row): Cell {
    const counterpart = scenarios.find(({ name }) => name === scenario.counterpart);
    const times = counterpart && ratio(read(scenario), read(counterpart));
    return times === undefined ? read(scenario) : `${formatCell(read(scenario))} (${formatCell(times)}×)`;
  }

  const header = ["", ...scenarios.map(({ name }) => name)];
  const rows = [...meanRows("best"), ...BUILD_ROWS];
  return [
    `## Scenarios on ${corpus}`,
    "Searches are best of rounds, mean µs. In brackets, each figure over its counterpart's.",
    table(header, [
      ["counterpart", ...scenarios.map(({ counterpart }) => counterpart ?? "")],
      ...rows.map((row) => [row.label, ...scenarios.map((scenario) => cell(scenario, row))]),
    ]),
    ...checksReport(checks),
  ];
}
