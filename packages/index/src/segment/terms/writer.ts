import { kernels } from "../../kernels/instance.js";
import type { DictionaryLayout } from "../footer.js";

/** Ends the dictionary whose lists the kernels have just written. */
export function finishDictionary(): DictionaryLayout {
  const index = kernels.finishDictionary();
  return { index, terms: kernels.dictionaryTerms(), postings: kernels.dictionaryPostings() };
}
