// Makes choices in a large product class.
import { reference } from "../../tests/support/browser.js";
import { median, open, response, verdict } from "./timing.js";

/** @param {import("./timing.js").Bench} bench */
export async function configurator(bench) {
  const { editor } = await open(bench, `${reference("uvl/automotive01.uvl").file}`);
  await editor.press("Configure");
  await editor.checked();
  const choose = async () => {
    await editor.centre.getByText("Choose", { exact: true }).first().focus();
    return response(editor, "Enter", "Working out");
  };
  verdict("A choice in automotive01, in ms", await median(9, choose), 100);
  await editor.page.context().close();
}
