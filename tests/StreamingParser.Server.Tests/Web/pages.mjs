// Run by BrowserTests, which starts the server. Set SCREENSHOTS to a folder to keep pictures of the pages.
import assert from "node:assert/strict";
import { after, afterEach, test } from "node:test";
import { fileURLToPath } from "node:url";
import grpc from "@grpc/grpc-js";
import loader from "@grpc/proto-loader";
import puppeteer from "puppeteer-core";

const { CHROMIUM, GRPC_ADDRESS, HTTP_ADDRESS, API_KEY, SCREENSHOTS } = process.env;
const markup = "x<img/src=x/onerror=document.title='hacked'>";
const proto = fileURLToPath(new URL("../../../protos/streamingparser/v1/parser.proto", import.meta.url));
const { ParserService } = grpc.loadPackageDefinition(loader.loadSync(proto)).streamingparser.v1;
const client = new ParserService(GRPC_ADDRESS, grpc.credentials.createInsecure(), { "grpc.enable_http_proxy": 0 });

// The browser reaches nothing but the test's server. Its sandbox cannot start as root, which is how containers run.
const browser = await puppeteer.launch({
  executablePath: CHROMIUM,
  pipe: true,
  timeout: 120_000,
  args: ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])],
});
const page = await browser.newPage();
page.setDefaultTimeout(90_000);
const faults = [];
const calls = [];
page.on("pageerror", (error) => faults.push(error.message));
page.on("console", (message) => message.text().includes("Content Security Policy") && faults.push(message.text()));
page.on("request", (request) => request.url().startsWith(HTTP_ADDRESS) || request.url().startsWith("data:") || faults.push(request.url()));
afterEach(() => assert.deepEqual(faults.splice(0), []));
after(async () => {
  calls.forEach((call) => call.end());
  await browser.close();
  client.close();
});

async function open(path, { key = API_KEY, width = 1000, height = 560 } = {}) {
  await page.goto("about:blank");
  await page.setViewport({ width, height });
  await page.goto(`${HTTP_ADDRESS}${path}#key=${key}`);
}

function publish(feed) {
  const metadata = new grpc.Metadata();
  metadata.set("authorization", `Bearer ${API_KEY}`);
  const call = client.parse(metadata).resume();
  calls.push(call);
  call.write({ config: { feed } });
  const words = (text, speaker) => ({ words: text.split(" ").map((word) => ({ text: word, speaker })) });
  return {
    guess: (text, speaker) => call.write({ partialWords: words(text, speaker) }),
    say: (text, speaker) => call.write({ finalWords: words(text, speaker), endOfTurn: true }),
  };
}

const textOf = (selector) => page.$eval(selector, (found) => found.textContent);
const styleOf = (selector, property) => page.$eval(selector, (found, name) => getComputedStyle(found)[name], property);
const shows = (selector, text) => page.waitForFunction((s, t) => document.querySelector(s)?.textContent.toLowerCase().includes(t.toLowerCase()), {}, selector, text);
const picture = (name, options) => SCREENSHOTS && page.screenshot({ path: `${SCREENSHOTS}/${name}.png`, ...options });
const fitsItsWidth = () => page.evaluate(() => document.documentElement.scrollWidth <= innerWidth);

test("interim text is lighter, hidden from screen readers, and replaced by the segment", async () => {
  await open("captions?feed=talk&clear=0");
  const feed = publish("talk");
  feed.guess("good mourning", "Ann");
  await shows("#interim", "mourning");
  assert.notEqual(await styleOf("#interim", "color"), await styleOf("#final", "color"));
  assert.doesNotMatch(JSON.stringify(await page.accessibility.snapshot({ interestingOnly: false })), /mourning/);

  feed.say("um good morning and welcome to the workshop", "Ann");
  await shows("[role=log]", "Ann: good morning");
  assert.equal(await textOf("#interim"), "");
  assert.match(JSON.stringify(await page.accessibility.snapshot({ interestingOnly: false })), /welcome/);

  feed.guess("thanks for having", "Bo");
  await shows("#interim", "Bo: thanks");
  await picture("captions");
});

test("markup in a word or a speaker's name stays text", async () => {
  await open("captions?feed=markup&clear=0");
  const feed = publish("markup");
  feed.say(`look ${markup}`, markup);
  feed.guess(markup, markup);
  await shows("#final", `${markup}: look ${markup}`);
  await shows("#interim", markup);
  assert.equal(await page.$("img"), null);
});

test("captions clear after silence, and a late viewer is not shown stale ones", async () => {
  await open("captions?feed=quiet&clear=1.5");
  await shows("#status", "Live");
  const feed = publish("quiet");
  feed.say("earlier");
  await shows("#final", "earlier");
  await page.waitForFunction(() => document.querySelector("#final").textContent === "");

  await open("captions?feed=quiet&clear=1.5");
  feed.say("later");
  await shows("#final", "later");
  assert.doesNotMatch(await textOf("#final"), /earlier/i);
});

test("on a phone the newest words are in view", async () => {
  const feed = publish("phone");
  for (let i = 2; i < 14; i++) feed.say(`we carried ${i} benches over to the old bakery`);
  feed.say(`${"long".repeat(20)} finish`);
  await open("captions?feed=phone&clear=0", { width: 360, height: 640 });
  await shows("#final", "finish");
  assert.ok(await fitsItsWidth());
  assert.ok(await page.$eval("#final > :last-child", (last) => last.getBoundingClientRect().top > 0 && last.getBoundingClientRect().bottom <= innerHeight));
  await picture("phone");
});

test("the transparent mode has no background and two lines", async () => {
  await open("captions?feed=phone&clear=0&transparent&size=40");
  await shows("#final", "finish");
  assert.deepEqual([await styleOf("html", "backgroundColor"), await styleOf("body", "backgroundColor")], ["rgba(0, 0, 0, 0)", "rgba(0, 0, 0, 0)"]);
  assert.deepEqual([await styleOf("#window", "height"), await styleOf("#status", "visibility")], ["108px", "hidden"]);
  await picture("transparent");
});

test("a wrong key is explained, and a missing feed is asked for", async () => {
  await open("captions?feed=talk", { key: "wrong" });
  await shows("#status", "#key=");
  await open("captions/");
  await page.locator("#choose input").fill("talk");
  await page.keyboard.press("Enter");
  await shows("#status", "Live: talk");
});

test("the try-it page strikes removals out and draws an arc to each kept token", async () => {
  await open("try");
  await page.waitForSelector("svg");
  assert.equal(await textOf("#segments del.filler"), "um");
  assert.equal((await page.$$(".arc")).length, (await page.$$(".tag")).length);
  await picture("try-it", { fullPage: true });

  await page.setViewport({ width: 360, height: 640 });
  assert.ok(await fitsItsWidth());
  await page.locator("#speech").fill(`uh\n\nlook at ${markup}`);
  await shows("#segments li:last-child .heard", markup);
  assert.equal(await page.$("img"), null);
  await picture("try-it-phone", { fullPage: true });
});

test("the try-it page asks for a key when the server does", async () => {
  await open("try", { key: "" });
  await shows("#fault", "API key");
  await page.locator("#key").fill(API_KEY);
  await page.waitForSelector("svg");
});
