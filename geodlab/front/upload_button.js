// A button that sends files to Python, the same file as often as it is chosen.

import { element } from "./elements.js";

/**
 * @typedef {object} UploadModel
 * @property {(name: "settings") => { label: string, accept: string, several: boolean, unreadable: string }} get
 * @property {(names: string[], callbacks: undefined, contents: ArrayBuffer[]) => void} send
 */

export default {
  /** @param {{ model: UploadModel, el: HTMLElement }} host */
  render({ model, el }) {
    const settings = model.get("settings");
    const button = element("button", "jupyter-button", el);
    button.textContent = settings.label;
    button.style.width = "auto";
    button.style.margin = "2px";
    const complaint = element("span", "", el);
    complaint.setAttribute("role", "alert");

    const chooser = element("input", "", el);
    chooser.type = "file";
    chooser.hidden = true;
    chooser.accept = settings.accept;
    chooser.multiple = settings.several;

    button.addEventListener("click", () => chooser.click());
    chooser.addEventListener("change", async () => {
      const files = [...(chooser.files ?? [])];
      chooser.value = ""; // or choosing the same file again would be no change
      complaint.textContent = "";
      try {
        const contents = await Promise.all(files.map((file) => file.arrayBuffer()));
        const names = files.map((file) => file.name);
        model.send(names, undefined, contents);
      } catch {
        complaint.textContent = settings.unreadable;
      }
    });
  },
};
