import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "../../../browser.js";
import { eqnc, folderWith } from "../../../command.js";

const CIRCLE = "var x, y in [0.4, 1]\nx^2 + y^2 = 1\ny = x^2\n";

let browser;
beforeAll(async () => void (browser = await launchBrowser()), 60_000);
afterAll(() => browser?.close());

async function open(name, text, options = {}) {
  const cwd = folderWith({ [name]: text });
  expect(eqnc(["compare", name, "--html", "page.html"], { cwd }).status).toBe(0);
  const url = pathToFileURL(join(cwd, "page.html")).href;
  const page = await browser.newPage(options);
  onTestFinished(() => page.close());
  const complaints = [];
  page.on("console", (message) => complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("request", (request) => request.url() !== url && complaints.push(request.url()));
  await page.goto(url);
  return { page, complaints };
}

test.each([
  ["var x in [0.5, 1.5]\nx^3 = 0.6", "The function in both cones"],
  [CIRCLE, "The box and its images under Krawczyk"],
])("the page has its plots, with no error and no request", async (text, picture) => {
  const { page, complaints } = await open("model.eqn", text);
  const titles = [
    picture,
    "Reach of each test",
    "Width of the matrix",
    "Width of the range",
    "Width ratio of each entry",
  ];
  for (const name of titles) {
    const plot = page.getByRole("img", { name });
    expect((await plot.boundingBox()).height, name).toBeGreaterThan(80);
    expect(await plot.locator("path, rect").count(), name).toBeGreaterThan(1);
  }
  expect(complaints).toEqual([]);
});

test("file names and comments stay text", async () => {
  const name = "<b>a&amp;</title></script>.eqn";
  const text = `# </pre></script><script>console.error(1)</script> <img src=x> &lt; &\n${CIRCLE}`;
  const { page, complaints } = await open(name, text);
  expect(await page.locator("h1").textContent()).toBe(name);
  expect(await page.title()).toContain(name);
  expect(await page.locator("pre").textContent()).toBe(text);
  expect(await page.locator("script, img, b").count()).toBe(0);
  expect(complaints).toEqual([]);
});

test("it fits a phone, follows dark mode, and prints on white", async () => {
  const { page } = await open("model.eqn", CIRCLE, {
    viewport: { width: 360, height: 700 },
    colorScheme: "dark",
  });
  const red = () =>
    page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]));
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect(await red()).toBeLessThan(40);
  await page.emulateMedia({ media: "print" });
  expect(await red()).toBe(255);
});
