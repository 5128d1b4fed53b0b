// The repository's own sample, on which most tests run.

import { pageOf } from "./support.js";

export const sampleGrammar = "grammars/french-fig1.pg";
export const sample = ["-g", sampleGrammar, "treebanks/french.ptb"];

export function sampleReport() {
  return pageOf("report", ...sample);
}
