import { follow } from "./feed.js";
import { element, keyFromAddress } from "./shared.js";

const query = new URLSearchParams(location.search);
const [status, final, interim] = ["status", "final", "interim"].map((id) => document.getElementById(id));
const clearSeconds = number("clear") ?? 6;

// Dropping old text rewraps what is left, so it waits until there is far more than a screenful.
const maxSegments = 400;

const interims = new Map();
let lastSpeaker = "";
let clearAt = Infinity;
let clearTimer;

function number(name) {
  const value = Number.parseFloat(query.get(name));
  return value >= 0 && value < 1e6 ? value : undefined;
}

function isOn(name, byDefault) {
  return query.has(name) ? !["false", "0"].includes(query.get(name)) : byDefault;
}

function caption(text, speaker, previousSpeaker) {
  if (speaker === previousSpeaker) return element("span", "", `${text} `);
  const label = speaker && isOn("speakers", true) ? element("span", "speaker", element("bdi", "", speaker), ": ") : "";
  return element("span", "turn", label, `${text} `);
}

function clear() {
  final.replaceChildren();
  interim.replaceChildren();
  interims.clear();
  lastSpeaker = "";
}

// Goes by when an event was published, so that a late viewer sees what the others see.
function noteSpeech(age) {
  if (clearSeconds === 0) return;
  const publishedAt = performance.now() - age * 1000;
  if (publishedAt > clearAt) clear();
  clearAt = publishedAt + clearSeconds * 1000;
  clearTimeout(clearTimer);
  clearTimer = setTimeout(clear, clearAt - performance.now());
}

function show({ segment, interim: guess, age, missed_segments: missed }) {
  noteSpeech(age);
  if (Number(missed) > 0) final.append(element("span", "", "[…] "));
  if (segment) {
    interims.delete(segment.speaker);
    if (segment.text) {
      final.append(caption(segment.text, segment.speaker, lastSpeaker));
      lastSpeaker = segment.speaker;
    }
  } else if (guess && isOn("interim", true)) {
    interims.set(guess.speaker, guess.stable_text + guess.unstable_text);
  }

  if (final.childElementCount > maxSegments) [...final.children].slice(0, maxSegments / 2).forEach((old) => old.remove());
  const pending = [...interims].filter(([, text]) => text).sort(([a], [b]) => (b === lastSpeaker) - (a === lastSpeaker));
  interim.replaceChildren(...pending.map(([speaker, text], i) => caption(text, speaker, i > 0 ? pending[i - 1][0] : lastSpeaker)));
  if (performance.now() > clearAt) clear();
}

const root = document.documentElement;
root.classList.toggle("transparent", isOn("transparent", false));
if (number("lines")) root.style.setProperty("--lines", Math.ceil(number("lines")));
if (number("size")) root.style.setProperty("--size", `${number("size")}px`);
addEventListener("hashchange", () => location.reload());

const feed = query.get("feed");
if (feed) {
  document.title = `${feed}: live captions`;
  status.textContent = "Connecting…";
  const onConnection = (isUp) => (status.textContent = isUp ? `Live: ${feed}` : "Reconnecting…");
  status.textContent = await follow(feed, keyFromAddress(), { onConnection, onEvent: show });
  status.className = "fault";
} else {
  document.getElementById("choose").hidden = false;
}
