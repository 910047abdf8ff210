// What the panels are made of, wherever they are shown.
import type { StepsFormat } from "./wire";

export const STEPS_ENDINGS: Record<StepsFormat, string> = {
  markdown: "md",
  latex: "tex",
  html: "html",
};

export const DIAGRAM_BODY = `
  <header>
    <label><input type="checkbox" id="hide-trap"> Hide trap</label>
    <button id="zoom-out" title="Zoom out">−</button>
    <button id="zoom-in" title="Zoom in">+</button>
    <button id="fit">Fit</button>
    <button id="tidy" title="Remove the positions, and lay the states out afresh">Tidy</button>
    <select id="export" aria-label="Export">
      <option value="">Export…</option>
      <option value="svg">SVG</option>
      <option value="png">PNG</option>
      <option value="tikz">TikZ</option>
    </select>
  </header>
  <nav id="tools" aria-label="Editing" hidden></nav>
  <div id="view" tabindex="0" role="application" aria-label="The diagram">
    <div id="picture"></div>
    <input id="typing" spellcheck="false" hidden>
    <div id="menu" role="menu" hidden></div>
  </div>
  <p id="message" role="status"></p>
  <footer>
    <div id="hint" role="status"></div>
    <div id="repair" hidden><span></span><button>Apply</button></div>
    <div id="tape"></div>
    <div id="verdict" role="status"></div>
    <div id="controls">
      <input id="word" placeholder="Type a word to run" aria-label="A word to run" spellcheck="false">
      <select id="witnesses" aria-label="The witness of a failed claim" hidden></select>
      <button id="back">Back</button>
      <button id="step">Step</button>
    </div>
  </footer>`;

const STEPS_CONTROLS = `
  <header>
    <button id="previous" title="Left arrow">Previous</button>
    <span id="count" role="status"></span>
    <button id="next" title="Right arrow">Next</button>
    <label><input type="checkbox" id="all"> All steps</label>
    <select id="save" aria-label="Save">
      <option value="">Save…</option>
      <option value="latex">LaTeX</option>
      <option value="html">HTML</option>
      <option value="markdown">Markdown</option>
    </select>
  </header>`;

/**
 * `sections` is the answer to `fa/steps`, in which the user's text is escaped
 * already.
 */
export function stepsBody(sections: string): string {
  return `${STEPS_CONTROLS}<main tabindex="0">${sections}</main>`;
}
