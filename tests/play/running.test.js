// Running a listing in the page: its picture, keys, sound and speed.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { PHONE, canvasPixels, drawnByCommandLine, pageTest, pixelsOf } from "./support.js";
import { run, screenShows, screenshot, shows } from "./support.js";

const ENDLESS_MACHINE_CODE = '10 PRINT "LOOPING": POKE 768,76: POKE 769,0: POKE 770,3: CALL 768';

async function drawDragon(page, speed, folds) {
  await page.selectOption("#speed", speed);
  await page.selectOption("#examples", "dragon-sweep");
  await shows(page, "#status", "Waiting");
  await screenShows(page, /FOLDS/);
  await page.locator("#keys").pressSequentially(`${folds}\n`);
  await page.getByRole("img", { name: /FOLDS/ }).waitFor({ state: "detached" });
  await shows(page, "#status", "Waiting");
}

for (const [speed, folds, monitor] of [["full", 12, "color"], ["real", 2, "green"]]) {
  pageTest(`the dragon's pixels at ${speed} speed are the command line's`, async (page) => {
    await page.selectOption("#monitor", monitor);
    await drawDragon(page, speed, folds);
    const words = ["dragon-sweep", "--keys", `${folds}\\r`, "--monitor", monitor];
    const expected = drawnByCommandLine(...words, "--scale", "2");
    assert.ok(expected.some((byte, at) => at % 4 !== 3 && byte > 0), "something is drawn");
    assert.ok(expected.equals(await canvasPixels(page)), "on the canvas");

    const [saved] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
    assert.ok(drawnByCommandLine(...words).equals(pixelsOf(readFileSync(await saved.path()))), "in the PNG");

    await page.click("#compare");
    await shows(page, "#report", /^Same.*keys that you typed/s);
    await screenshot(page, `dragon-${speed}`);
  });
}

pageTest("an endless program leaves the page responsive", async (page) => {
  await run(page, '10 PRINT "FOR EVER"\n20 GOTO 20');
  await screenShows(page, "FOR EVER");
  await page.fill("#editor", "10 GOTO 99");
  await shows(page, "#findings", "99");
  await shows(page, "#status", "Running");
  await page.press("#keys", "Control+c");
  await screenShows(page, "BREAK IN 20");

  await run(page, ENDLESS_MACHINE_CODE);
  await screenShows(page, "LOOPING");
  await page.click("#stop");
  await shows(page, "#status", "interrupted");
});

pageTest("an endless program is compared as far as the 6502 gets", async (page) => {
  await page.fill("#editor", "10 HGR\n20 HCOLOR=7 * RND(1): HPLOT 279 * RND(1),99: GOTO 20");
  await page.click("#compare");
  await shows(page, "#report", /^Same.*The first/s);
});

pageTest("an error names its line", async (page) => {
  await run(page, "10 HGR\n20 HPLOT 280,0");
  await shows(page, "#status", "Line 20: ILLEGAL QUANTITY");
});

pageTest("a tone has its pitch", async (page) => {
  await page.evaluate(() => {
    globalThis.heard = [];
    const start = AudioBufferSourceNode.prototype.start;
    AudioBufferSourceNode.prototype.start = function (when) {
      heard.push(...this.buffer.getChannelData(0));
      start.call(this, when);
    };
  });
  // LDA $C030, LDX #100, DEX, BNE back, BEQ to the start: 508 cycles a click, or 1,004 Hz.
  await run(page, "10 FOR A = 768 TO 777: READ B: POKE A,B: NEXT: CALL 768\n20 DATA 173,48,192,162,100,202,208,253,240,246", "real");
  await page.waitForFunction(() => heard.length > 2 * 44_100);
  const second = await page.evaluate(() => heard.slice(-44_100));
  const hertz = second.filter((sample, at) => sample > 0 && second[at - 1] <= 0).length;
  assert.ok(Math.abs(hertz - 1004) < 20, `${hertz} Hz`);
});

pageTest("it fits a phone, whose keyboard and buttons type", async (page) => {
  await run(page, '10 INPUT A$: GET B$: PRINT A$;"=";ASC(B$)\n20 PRNT "A LONG LINE THAT HAS TO BE WRAPPED ON SO NARROW A SCREEN"');
  await screenShows(page, "?");
  await page.tap("#keys");
  await page.keyboard.insertText("hi\n");
  await page.getByRole("button", { name: "Esc" }).tap();
  await screenShows(page, "HI=27");
  await shows(page, "#findings", "line 20");
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
  await screenshot(page, "phone");
}, PHONE);
