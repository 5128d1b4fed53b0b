// The progress of the review, and the dialog that downloads and loads the marks.

import { byId, download } from "./dom.js";
import { baselineOfMarks, csvOfMarks, loadMarks } from "./marks-files.js";
import { counted, figure, spelledOut } from "./wording.js";

/** @import { App } from "./app.js" */

/** @param {import("./marks.js").Marks} marks */
export function showProgress(marks) {
  const { accepted, rejected, error, acceptable, unmarked } = marks.tally();
  const repairs = marks.tallyOfRepairs();
  const done = accepted + rejected + error + acceptable;
  const decided = repairs.accepted + repairs.rejected;
  const progress = byId("progress", HTMLProgressElement);
  progress.max = Math.max(1, done + unmarked + repairs.all);
  progress.value = done + decided;
  byId("progress-text", HTMLElement).textContent =
    `${figure(done)} of ${figure(done + unmarked)}` +
    (repairs.all > 0 ? ` · ${figure(decided)} of ${counted(repairs.all, "repair")}` : "");
  const { audit, overview } = marks.data;
  const counts = [
    audit && `${figure(accepted)} accepted, ${figure(rejected)} rejected`,
    counted(error, "error"),
    overview.grammar && `${figure(acceptable)} acceptable`,
    `${figure(unmarked)} unmarked`,
  ];
  const ofRepairs =
    ` Of ${counted(repairs.all, "repair")}, ${figure(repairs.accepted)} accepted and ` +
    `${figure(repairs.rejected)} rejected.`;
  byId("marks-summary", HTMLElement).textContent =
    `${counts.filter(Boolean).join(", ")}.${repairs.all > 0 ? ofRepairs : ""}`;
  byId("storage-notice", HTMLElement).hidden = !marks.refused;
  const notice = byId("orphans-notice", HTMLElement);
  notice.hidden = marks.orphans === 0;
  notice.textContent =
    `Not shown: ${counted(marks.orphans, "stored mark")} on these trees, ` +
    "whose property this grammar lacks.";
}

/**
 * @param {File} file
 * @returns {Promise<string>} read as UTF-8, or as its byte-order mark says
 */
function textOfFile(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
    reader.readAsText(file, "utf-8");
  });
}

/**
 * @param {App} app
 * @param {File} file
 * @returns {Promise<string>} what came of it
 */
async function loadMarksFile(app, file) {
  try {
    const text = await textOfFile(file);
    const { loaded, replaced, garbled, orphans, foreign } = loadMarks(app.marks, text);
    const sentences = [`Loaded ${counted(loaded, "mark")}.`];
    if (replaced > 0) {
      sentences.push(`${figure(replaced)} replaced a different mark of yours.`);
    }
    if (garbled > 0) {
      sentences.push(
        `Left out ${figure(garbled)} whose key cannot be read, since the file is not UTF-8. ` +
          'Save it as "CSV UTF-8", and load it again.',
      );
    }
    if (orphans > 0) {
      sentences.push(`Left out ${figure(orphans)} whose property this grammar lacks.`);
    }
    if (foreign > 0) {
      const subject = { audit: "entry", repair: "violation or repair" }[app.kind] ?? "violation";
      sentences.push(`Left out ${figure(foreign)} whose ${subject} is not in this page.`);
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
