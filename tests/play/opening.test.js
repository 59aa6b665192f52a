// Getting a listing into the page: by typing, by a drop and by a link.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { drop, hplot, pageTest, run, scratch, screenShows, screenshot, shows } from "./support.js";

const MARKUP = '<IMG SRC=X ONERROR=A=1></TEXTAREA><B ID="MADE">';

function written(name, content) {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

pageTest("mistakes are marked where they are, until they are mended", async (page) => {
  await page.fill("#editor", "10 HOME\n\n20  goto   99");
  await shows(page, "#findings", "line 20");
  assert.deepEqual(await page.locator("#marks mark.error").allTextContents(), ["99"]);
  await page.fill("#editor", "10 HOME\n\n20  goto   10");
  await shows(page, "#findings", "No problems");
});

pageTest("a dropped page is read as the command line reads it, and runs", async (page) => {
  const path = "fixtures/pages/magazine.jpg";
  await page.click("#stop");
  await drop(page, path);
  await shows(page, "#status", "Reading magazine.jpg");
  await shows(page, "#status", /Running|Waiting|ended/);
  assert.equal(await page.inputValue("#editor"), hplot("list", path));
  await screenshot(page, "page");
});

pageTest("a dropped disk runs, offers its programs, and stays in the drive for an edit", async (page) => {
  const disk = join(scratch, "two.dsk");
  const saver = '10 PRINT CHR$(4)"SAVE HELLO": PRINT CHR$(4)"SAVE OTHER": PRINT CHR$(4)"CATALOG"';
  hplot("run", written("saver.bas", saver), "--headless", "--save-disk", disk);
  await drop(page, disk);
  await screenShows(page, /A 002 OTHER/);
  assert.deepEqual(await page.locator("#programs option").allTextContents(), ["HELLO", "OTHER"]);
  await page.selectOption("#programs", "OTHER");
  await shows(page, "#status", "ended");
  await run(page, '10 PRINT CHR$(4)"RENAME OTHER,THIRD": PRINT CHR$(4)"CATALOG"');
  await screenShows(page, /A 002 THIRD/);
});

pageTest("a file that cannot be read is named, and a faulty listing is there to mend", async (page) => {
  await page.click("#stop");
  const before = await page.inputValue("#editor");
  await drop(page, written("cut.jpg", readFileSync("fixtures/pages/magazine.jpg").subarray(0, 5000)));
  await shows(page, "#status", /cut\.jpg.*damaged or cut short/);
  assert.equal(await page.inputValue("#editor"), before);
  await drop(page, written("faulty.bas", "10 HOME\n64000 END\n"));
  await shows(page, "#findings", "63999");
});

pageTest("a link holds the listing and its settings, and Back returns to it", async (page) => {
  const listing = '10 PRINT "LINKED + & #"\n20 REM é';
  await page.selectOption("#monitor", "amber");
  await run(page, listing);
  await page.click("#link");
  await shows(page, "#report", "holds the listing");

  const other = await page.context().newPage();
  await other.goto(page.url());
  await screenShows(other, "LINKED + & #");
  assert.deepEqual([await other.inputValue("#editor"), await other.inputValue("#monitor")], [listing, "amber"]);
  await other.selectOption("#examples", "dragon-sweep");
  await screenShows(other, /FOLDS/);
  await other.goBack();
  await screenShows(other, "LINKED");

  await other.goto(page.url().slice(0, -8));
  await shows(other, "#status", "damaged or cut short");
});

pageTest("markup in a listing or a file's name stays text", async (page) => {
  await run(page, `10 PRINT CHR$(4)\n20 ${MARKUP}`);
  await shows(page, "#findings", "line 20");
  await shows(page, "#marks", MARKUP);
  await shows(page, "#status", "Line 20");
  await drop(page, written("<img src=x>", "no listing"));
  await shows(page, "#status", "<img src=x>");
  assert.equal(await page.locator("img, #MADE").count(), 0);
});
