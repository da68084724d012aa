// Drives the server's page in Chromium; run by serve.sh.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { chromium } from "playwright-core";

const [executablePath, address, folder] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath, args: ["--disable-background-networking", "--disable-component-update"] });

async function drop(page, file) {
  const dataTransfer = await page.evaluateHandle(([name, bytes]) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([Uint8Array.from(bytes)], name));
    return transfer;
  }, ["آهنگ من.ogg", [...readFileSync(file)]]);
  await page.dispatchEvent("#drop", "drop", { dataTransfer });
}

async function expectReport(page, words) {
  await page.waitForSelector("#result", { state: "visible" });
  const report = page.frameLocator("#report");
  await report.getByText(words).filter({ visible: true }).first().waitFor();
  const seconds = await report.locator("audio").evaluate(async (audio) => {
    if (!audio.readyState) await new Promise((loaded) => audio.addEventListener("loadedmetadata", loaded));
    return audio.duration;
  });
  assert.ok(seconds > 5, "the report has its sound");
}

const WORDS = {
  en: { direction: "ltr", chords: "All chords", mode: "Shur", koron: "koron", riz: "riz" },
  fa: { direction: "rtl", chords: "آکوردها", mode: "شور", koron: "کرن", riz: "ریز" },
};

for (const [locale, { direction, ...words }] of Object.entries(WORDS)) {
  for (const [device, width] of [["phone", 380], ["desktop", 1100]]) {
    const page = await browser.newPage({ viewport: { width, height: 760 }, locale });
    const faults = [];
    page.on("request", (request) => request.url().startsWith(address) || /^(blob|data):/.test(request.url()) || faults.push(request.url()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && !message.text().includes("422") && faults.push(message.text()));
    const shoot = async (state) => {
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `it fits a ${device}`);
      await page.screenshot({ path: `${folder}/${locale}-${device}-${state}.png`, fullPage: true });
    };
    await page.goto(address);
    assert.equal(await page.getAttribute("html", "dir"), direction);
    assert.deepEqual(await page.$$eval("[data-text]", (all) => all.filter((each) => !each.textContent).map((each) => each.dataset.text)), []);

    // The answer is held back until the progress bar has been seen.
    let release;
    const released = new Promise((resolve) => (release = resolve));
    await page.route("**/v1/chords*", (route) => released.then(() => route.continue()), { times: 1 });
    await drop(page, "data/sample.ogg");
    await page.waitForSelector("#progress", { state: "visible" });
    release();
    await expectReport(page, words.chords);
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#downloads a[download$='.lab']")]);
    assert.equal(download.suggestedFilename(), "آهنگ من.lab");
    assert.match(readFileSync(await download.path(), "utf8"), /C:maj/);
    await shoot("chords");

    await page.setInputFiles("#file", "data/tar.ogg");
    await page.check("[value=dastgah]");
    await expectReport(page, words.mode);
    await shoot("dastgah");
    await page.check("[value=melody]");
    await expectReport(page, words.koron);
    await page.waitForSelector("#downloads a[download$='.musicxml']");
    await shoot("melody");
    await page.check("[value=onsets]");
    await expectReport(page, words.riz);

    await page.check("[value=dastgah]");
    await page.setInputFiles("#file", ["data/tar.ogg", "data/sample.mid"]);
    await page.locator("#tracks button", { hasText: "tar" }).click();
    await expectReport(page, words.mode);
    assert.equal(await page.locator("#tracks button").count(), 2);
    await shoot("together");

    await page.setInputFiles("#file", "README.md");
    await page.getByText("README.md: not audio").waitFor();
    await shoot("fault");
    await page.click("#language");
    assert.notEqual(await page.getAttribute("html", "dir"), direction);
    assert.deepEqual(faults, []);
    await page.close();
    console.log("ok:", locale, device);
  }
}
await browser.close();
