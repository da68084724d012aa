// Checks reports in Chromium; run by pages.sh.
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const [executablePath, ...files] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath, args: ["--disable-background-networking", "--disable-component-update"] });

async function checkPlayer(page) {
  const time = () => page.evaluate(() => document.querySelector("audio").currentTime);
  await page.waitForFunction(() => document.querySelector("audio").duration > 0);
  const expected = await page.$eval("#timeline", (line) => (250 / line.offsetWidth) * line.dataset.seconds);
  await page.click("#timeline", { position: { x: 250, y: 20 } });
  assert.ok(Math.abs((await time()) - expected) < 0.1, "a click on the timeline seeks");

  const button = page.locator("button[data-start]").nth(Math.min(2, (await page.locator("button[data-start]").count()) - 1));
  await button.click();
  const start = Number(await button.getAttribute("data-start"));
  assert.ok(Math.abs((await time()) - start) < 0.01, "a click on an entry seeks");
  assert.match(await button.getAttribute("class"), /current/);

  const cursor = await page.$eval("#cursor", (element) => element.offsetLeft);
  await page.evaluate(() => document.querySelector("audio").play());
  await page.waitForFunction((before) => document.getElementById("cursor").offsetLeft > before + 3, cursor);
  await page.evaluate(() => document.querySelector("audio").pause());
}

for (const file of files) {
  for (const [device, width] of [["phone", 380], ["desktop", 1100]]) {
    const page = await browser.newPage({ viewport: { width, height: 700 } });
    const faults = [];
    page.on("request", (request) => /^(file|data):/.test(request.url()) || faults.push(request.url()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    await page.goto(pathToFileURL(file).href);
    assert.equal(await page.evaluate(() => getComputedStyle(document.body).direction), file.includes("-fa.") ? "rtl" : "ltr");
    if (await page.$("audio")) await checkPlayer(page);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${file} fits a ${device}`);
    assert.deepEqual(faults, []);
    await page.screenshot({ path: file.replace(".html", `-${device}.png`), fullPage: true });
    await page.close();
  }
  console.log("ok:", file);
}
await browser.close();
