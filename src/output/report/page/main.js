// Starts the page. It comes last in the joined script, so only this file may act when it loads.

import { App } from "./app.js";
import { byId } from "./dom.js";
import { setUpKeys } from "./keys.js";
import { setUpMarksDialog, showProgress } from "./marks-dialog.js";
import { showNotices } from "./notices.js";
import { setUpTheme } from "./theme.js";

function startPage() {
  setUpTheme();
  const app = new App(JSON.parse(byId("data", HTMLScriptElement).text));
  for (const part of document.querySelectorAll("[data-only]")) {
    if (!part.getAttribute("data-only")?.includes(app.kind)) {
      part.remove();
    }
  }
  showNotices(app.data);
  showProgress(app.marks);
  setUpMarksDialog(app);
  setUpKeys(app);
  byId("to-list", HTMLElement).onclick = (event) => {
    event.preventDefault();
    app.openList();
  };
  history.scrollRestoration = "manual";
  // Following a link to a fragment counts too.
  addEventListener("popstate", () => app.show(location.hash));
  addEventListener("storage", () => {
    app.marks.reload();
    app.marksChanged();
  });
  app.show(location.hash);
}

startPage();
