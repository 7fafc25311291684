// Words that say little of what a query is about. They are indexed like any other, and only weigh nothing in ranking.

const ENGLISH = `
  a an the this that these those some any such each other
  i me my we us our you your he him his she her it its they them their there
  am is are was were be been being have has had do does did can could may might must shall should will would
  what which who whom whose when where why how
  and or but nor so if then than as because while also not no
  of in on at to for from by with into onto about upon s t`;

const NONE: ReadonlySet<string> = new Set();

export function stopWordsOf(language: string | undefined): ReadonlySet<string> {
  return language === "en" ? new Set(ENGLISH.trim().split(/\s+/)) : NONE;
}
