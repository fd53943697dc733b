/** How far the engine has loaded, or why it has not, with a way to try again. */

import { retry, status } from "../engine/engine.js";
import { make, setText, styleSheet } from "./dom.js";

const STYLE = styleSheet(`
  :host { display: flex; flex-wrap: wrap; align-items: center; gap: 0.5em 0.75em; }
  :host([hidden]) { display: none; }
  span { flex: 1 1 12em; overflow-wrap: anywhere; }
  progress { flex: 0 1 10em; }
  button { font: inherit; padding: 0.4em 0.9em; cursor: pointer; }
`);

/** An element that is hidden while the engine is ready. Call `update` when `status` changes. */
export function progressView() {
  const message = make("span", { role: "status" });
  const bar = make("progress", { "aria-label": "Loading the recogniser" });
  const again = make("button", { type: "button", part: "retry" }, "Try again");
  again.addEventListener("click", () => retry());

  const element = make("div");
  const root = element.attachShadow({ mode: "open" });
  root.adoptedStyleSheets = [STYLE];
  root.append(message, bar, again);

  function update() {
    const failed = status.state === "error";
    const text = failed ? status.message : "Loading the recogniser. You can write already.";
    element.dataset.status = status.state;
    element.hidden = status.state === "ready";
    setText(message, text);
    bar.value = status.progress;
    bar.hidden = failed;
    again.hidden = !failed;
  }
  update();
  return { element, update };
}
