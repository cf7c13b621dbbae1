import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "../../browser.js";
import { eqnc, folderWith, writeFiles } from "../../command.js";

const BALL = "var x, y, z in [-2, 2]\nx^2 + y^2 + z^2/4 <= 1\n";

test("a stopped paving goes on, on threads, to the boxes of one that is not", () => {
  const cwd = folderWith({ "ball.eqn": BALL });
  const run = (...flags: string[]) =>
    eqnc(["pave", "ball.eqn", "--eps", "0.06", "--json", ...flags], { cwd });
  const first = run("--max-stored", "100");
  expect([first.status, JSON.parse(first.stdout).stopped]).toEqual([1, "store limit"]);
  writeFiles(cwd, { "first.json": first.stdout });
  const [whole, shared] = [run(), run("--resume", "first.json", "--threads", "2")];
  const boxesOf = ({ stdout }: typeof whole) => JSON.parse(stdout).boxes.map(JSON.stringify).sort().join();
  expect([shared.status, boxesOf(shared) === boxesOf(whole)]).toEqual([0, true]);
});

test("the text says what the set is", () => {
  const text = (input: string, ...flags: string[]) => eqnc(["pave", "-", ...flags], { input }).stdout;
  expect(text("var x, y in [-2, 2]; x^2 + y^2 = 1")).toContain("The solutions form a curve.");
  expect(text("var x, y in [-2, 2]; max(x, 0)*(y - x) = 0")).toContain("The set's area lies in");
  expect(text("var x; x^2 < 0")).toMatch(/^No solution/);
  expect(text("var x in [0, 1/3]", "--full")).toContain("inside  x in [0, 0.33333333333333331]");
});

test("solve points to pave, on any number of threads", () => {
  for (const threads of ["1", "2"]) {
    const { status, stdout, stderr } = eqnc(["solve", "-", "--threads", threads], { input: BALL });
    expect([status, stdout, stderr]).toEqual([
      1,
      expect.stringContaining("exists"),
      expect.stringContaining("eqnc pave"),
    ]);
  }
});

test("the page draws any two unknowns, and zooms, with no error and no request", async () => {
  const name = "<b>&.eqn";
  const cwd = folderWith({ [name]: BALL });
  expect(eqnc(["pave", name, "--eps", "0.2", "--html", "page.html"], { cwd }).status).toBe(0);
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const url = pathToFileURL(join(cwd, "page.html")).href;
  const complaints: string[] = [];
  page.on("console", (message) => complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("request", (request) => request.url() !== url && complaints.push(request.url()));
  await page.goto(url);
  const view = () => page.textContent("#view");
  const centre = () =>
    page.evaluate(`{
      const canvas = document.querySelector("canvas");
      canvas.getContext("2d").getImageData(canvas.width / 2, canvas.height / 2, 1, 1).data.join();
    }`);
  await expect.poll(centre).toBe("92,157,237,255");
  await page.selectOption("#up", "z");
  await expect.poll(view).toMatch(/z from -2\.1\d+ to 2\.1/);
  await page.click("#in");
  await expect.poll(view).toMatch(/z from -1\.0\d+ to 1\.0/);
  expect([await page.textContent("h1"), complaints]).toEqual([name, []]);
});
