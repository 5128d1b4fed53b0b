// The progress of the review, and the dialog that downloads and loads the marks.

import { byId, download } from "./dom.js";
import { baselineOfMarks, csvOfMarks, loadMarks } from "./marks-files.js";
import { counted, figure, spelledOut } from "./wording.js";

/** @import { App } from "./app.js" */

/** @param {import("./marks.js").Marks} marks */
export function showProgress(marks) {
  const { error, acceptable, unmarked } = marks.tally();
  const done = error + acceptable;
  const progress = byId("progress", HTMLProgressElement);
  progress.max = Math.max(1, done + unmarked);
  progress.value = done;
  byId("progress-text", HTMLElement).textContent = `${figure(done)} of ${figure(done + unmarked)}`;
  byId("marks-summary", HTMLElement).textContent =
    `${counted(error, "error")}, ${figure(acceptable)} acceptable, ${figure(unmarked)} unmarked.`;
  byId("storage-notice", HTMLElement).hidden = !marks.refused;
}

/**
 * @param {App} app
 * @param {File} file
 * @returns {Promise<string>} what came of it
 */
async function loadMarksFile(app, file) {
  try {
    const { loaded, replaced, foreign } = loadMarks(app.data, app.marks, await file.text());
    const sentences = [`Loaded ${counted(loaded, "mark")}.`];
    if (replaced > 0) {
      sentences.push(`${figure(replaced)} replaced a different mark of yours.`);
    }
    if (foreign > 0) {
      sentences.push(`Left out ${figure(foreign)} whose violation is not in this page.`);
    }
    return sentences.join(" ");
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof DOMException) {
      return spelledOut(`Nothing was loaded from ${file.name}: ${error.message}.`);
    }
    throw error;
  }
}

/** @param {App} app */
export function setUpMarksDialog(app) {
  const chooser = byId("csv-file", HTMLInputElement);
  const result = byId("load-result", HTMLElement);
  byId("open-marks", HTMLElement).onclick = () => {
    result.textContent = "";
    byId("marks", HTMLDialogElement).showModal();
  };
  byId("save-baseline", HTMLElement).onclick = () =>
    download("propgram.baseline", baselineOfMarks(app.data, app.marks));
  byId("save-csv", HTMLElement).onclick = () =>
    download("propgram-marks.csv", csvOfMarks(app.data, app.marks));
  byId("load-csv", HTMLElement).onclick = () => chooser.click();
  chooser.onchange = async () => {
    const file = chooser.files?.[0];
    if (file) {
      result.textContent = await loadMarksFile(app, file);
      // Else the same file could not be chosen again.
      chooser.value = "";
      app.marksChanged();
    }
  };
}
