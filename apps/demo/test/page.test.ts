// The page in a real browser, against real servers.
import { existsSync } from "node:fs";
import axe from "axe-core";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { serveDocuments, write } from "./support.js";

const BROWSER = process.env.CHROMIUM ?? "/usr/bin/chromium";
const isSkipped = !existsSync(BROWSER) && !process.env.MILLRACE_REQUIRE_BROWSER;
if (isSkipped) process.stderr.write(`Skipped the browser tests: there is no ${BROWSER}. CHROMIUM names another.\n`);

const MARKUP = `<img src=x onerror="window.hacked=1"><script>window.hacked=1</script> weir </p><b>&amp; weir`;

const DOCUMENTS = [
  ...Array.from({ length: 24 }, (_, i) => ({
    id: `n${i}`,
    title: `Note ${i}`,
    text: `The water turns the wheel ${"and the stones grind ".repeat(i)}${"water ".repeat(i % 5)}`,
    kind: i % 3 === 0 ? "mill" : "river",
    year: 1800 + i,
    day: `2024-01-${String(i + 1).padStart(2, "0")}`,
  })),
  { id: "race", title: "The race", text: "sluice gate, sluice again", by: { names: ["Ada", "Sluice Keeper"] } },
  { id: `"><svg onload=hacked=1>`, title: MARKUP, text: MARKUP, kind: "<i>odd</i>", "<u>key</u>": MARKUP },
];

describe.skipIf(isSkipped)("the page", () => {
  let browser: Browser;
  let server: Awaited<ReturnType<typeof serveDocuments>>;
  let page: Page;
  /** Scripts that failed, and requests that went anywhere else. */
  let faults: unknown[];

  beforeAll(async () => {
    [browser, server] = await Promise.all([chromium.launch({ executablePath: BROWSER }), serveDocuments(DOCUMENTS)]);
  });
  afterAll(() => browser?.close());
  afterEach(async () => {
    await page.context().close();
    expect(faults).toEqual([]);
  });

  async function open(parameters = {}, { url } = server) {
    page = await (await browser.newContext({ reducedMotion: "reduce" })).newPage();
    faults = [];
    page.on("pageerror", (error) => faults.push(error));
    page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
    await page.goto(`${url}?${new URLSearchParams(parameters)}`);
  }

  const eventually = (read) => expect.poll(read, { timeout: 20_000, interval: 20 });
  const texts = (selector) => eventually(() => page.locator(selector).allTextContents());
  const hasTotal = (total) => texts(".summary b").toEqual([`${total} result${total === 1 ? "" : "s"}`]);
  const named = (role, name) => page.getByRole(role, { name, exact: true });
  const box = () => named("combobox", "Query");

  async function seriousFindings() {
    if (!(await page.evaluate("window.axe !== undefined"))) await page.evaluate(axe.source);
    const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    return serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
  }

  test("typing gives hits, completions and corrections, all by keyboard", async () => {
    await open();
    await box().pressSequentially("slu");
    await hasTotal(1);
    await texts(".hit mark").toEqual(["sluice", "sluice", "Sluice"]);
    await texts("[role=option]").toEqual(["sluice 1"]);
    expect(await seriousFindings()).toEqual([]);
    for (const key of ["ArrowDown", "Enter"]) await page.keyboard.press(key);
    await eventually(() => page.url()).toBe(`${server.url}?q=sluice`);

    for (const key of ["ArrowDown", "Enter"]) await page.keyboard.press(key);
    await texts("dialog dd").toEqual(["AdaSluice Keeper"]);
    await page.keyboard.press("j");
    await texts("dialog [role=status]").toEqual(["Match 2 of 3"]);
    await page.keyboard.press("Escape");
    await texts("a:focus").toEqual(["The race"]);
    await page.keyboard.press("/");
    await page.locator("#query:focus").fill("whele");
    await texts(".notice h2").toEqual(["Nothing matches"]);
    await named("link", "wheel").click();
    await hasTotal(24);
  });

  test("an open page takes in a commit's fields, and Back undoes Escape", async () => {
    const growing = await serveDocuments([]);
    await open({}, growing);
    await texts(".notice h2").toEqual(["This index has no documents yet"]);
    await write(growing.folder, DOCUMENTS);
    await box().pressSequentially("water");
    await texts(".facet legend").toContain("Year");
    await page.keyboard.press("Escape");
    await eventually(() => box().inputValue()).toBe("");
    await page.goBack();
    await hasTotal(24);
  });

  test("facets and histograms filter, sorting and pages order, and Back undoes each in turn", async () => {
    await open();
    await box().pressSequentially("water");
    await hasTotal(24);
    await named("combobox", "Sort by").selectOption("-year");
    await named("link", "Page 3").click();
    const lastPage = ["Note 3", "Note 2", "Note 1", "Note 0"];
    await texts(".hit h3").toEqual(lastPage);
    await named("checkbox", "mill 8").check();
    await hasTotal(8);
    await texts(".value").toEqual(["river16", "mill8"]);

    const { x, y, width } = await named("img", "Results by year").boundingBox();
    await page.mouse.move(x + 1, y + 20);
    await page.mouse.down();
    await page.mouse.move(x + width * (11.5 / 24), y + 20);
    await page.mouse.up();
    await hasTotal(4);
    await named("combobox", "day from").selectOption({ label: "2024-01-07" });
    await page.reload();
    await texts(".hit h3").toEqual(["Note 9", "Note 6"]);

    for (const total of [4, 8, 24]) {
      await page.goBack();
      await hasTotal(total);
    }
    await texts(".hit h3").toEqual(lastPage);
    for (let step = 0; step < 3; step++) await page.goBack();
    await eventually(() => box().inputValue()).toBe("");
    await page.goForward();
    await eventually(() => box().inputValue()).toBe("water");
  });

  test("the interval view underlines a mistake, offers examples, and draws overlapping intervals apart", async () => {
    await open();
    await named("button", "Interval").click();
    await page.locator(".strip a").last().click();
    await page.locator(".interval").first().waitFor();
    await box().fill("gate < | sluice");
    await texts(".shadow u").toEqual(["|"]);
    await texts("[role=alert]").toEqual([expect.stringContaining("Column 8")]);
    expect(await seriousFindings()).toEqual([]);
    await box().fill("(gate sluice)~3");
    await texts(".interval").toEqual(["sluice ", "gate", ", sluice"]);
    await texts(".positions").toEqual(["[0..1] [1..2]"]);
    expect(await page.locator(".interval").nth(1).getAttribute("style")).toMatch(/--lane-0.*--lane-1/);
  });

  test("two scorers stand side by side, with their parameters and their reasons", async () => {
    await open({ q: "water wheel" });
    for (const name of ["Compare", "Explain"]) await named("button", name).click();
    await named("combobox", "Second scorer").selectOption("count");
    await page.getByRole("slider", { name: /^b / }).fill("1");
    for (const [column, scorer] of ["bm25f(b=1)", "count"].entries()) {
      const { hits } = (await server.get(`search?q=water+wheel&scorer=${scorer}`)).body;
      const within = `.columns > :nth-child(${column + 1})`;
      await texts(`${within} h3`).toEqual(hits.map(({ fields }) => fields.title));
      await texts(`${within} .whole .figure`).toEqual(hits.map(({ score }) => score.toPrecision(3)));
    }
    const widths = await page
      .locator(".hit")
      .first()
      .locator(".bar")
      .evaluateAll((bars) => bars.map((bar) => parseFloat(bar.style.width)));
    expect([widths[0], widths[1] + widths[2]]).toEqual([100, expect.closeTo(100)]);
    await page.emulateMedia({ colorScheme: "dark" });
    expect(await seriousFindings()).toEqual([]);
    await named("textbox", "Scorer as text").fill("nope");
    await page.keyboard.press("Enter");
    await texts("[role=alert] p").toEqual([expect.stringContaining('Scorer "nope"')]);
  });

  test("markup in a document, an id, a field's name, a facet or a query stays text", async () => {
    await open({ q: "weir <img/onerror=hacked=1>", "is.kind": "<i>odd</i>" });
    await texts(".value bdi").toEqual(["<i>odd</i>"]);
    await page.locator(".hit h3 a").click();
    await texts("dialog :is(h2, .prose)").toEqual([MARKUP, MARKUP]);
    await texts("dialog dt").toContain("<u>key</u>");
    await texts("dialog .prose mark").toEqual(["weir", "weir"]);
    expect(await page.locator("main :is(img, script, i, u, [onload])").count()).toBe(0);
    expect([await page.evaluate("window.hacked"), await seriousFindings()]).toEqual([undefined, []]);
    await page.goBack();
    await texts("dialog").toEqual([]);
  });

  test("on a phone, nothing overflows, and the filters open on request", async () => {
    await open();
    await page.setViewportSize({ width: 340, height: 700 });
    const fits = () => page.evaluate("document.documentElement.scrollWidth <= innerWidth");
    await named("link", "Browse them all").waitFor();
    expect([await fits(), await seriousFindings()]).toEqual([true, []]);
    await named("link", "Browse them all").click();
    await named("button", "Filters").click();
    await named("checkbox", "river 16").check();
    await hasTotal(16);
    expect(await fits()).toBe(true);
    await named("link", "Statistics").click();
    await texts(".tiles dt + dd").toContain("26");
    expect([await fits(), await seriousFindings()]).toEqual([true, []]);
  });

  test("it asks for a token, works with no stored text, and says when the server is gone", async () => {
    const locked = await serveDocuments(
      [{ id: "bare", body: "water mill wheel" }],
      { store: false },
      { token: "s3cret" },
    );
    await open({}, locked);
    for (const token of ["wrong", "s3cret"]) {
      await page.getByLabel("Token").fill(token);
      await page.keyboard.press("Enter");
      if (token === "wrong") await texts("[role=status]").toEqual(["That token was not accepted."]);
    }
    await page.locator(".examples a").first().click();
    await named("link", "bare").click();
    await texts("dialog .notice h2").toEqual(["No text to show"]);
    await page.keyboard.press("Escape");
    await locked.close();
    await box().fill("mill");
    await texts("[role=alert] h2").toEqual(["No connection"]);
  });

  test("an index with no documents says so", async () => {
    await open({}, await serveDocuments([]));
    await texts(".notice h2").toEqual(["This index has no documents yet"]);
    await box().fill("water");
    await hasTotal(0);
  });
});
