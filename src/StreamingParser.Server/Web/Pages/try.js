import { drawArcs } from "./arcs.js";
import { authorization, element, keyFromAddress } from "./shared.js";

const [speech, key, keyRow, fault, list] = ["speech", "key", "key-row", "fault", "segments"].map((id) => document.getElementById(id));
const typingMilliseconds = 120;

// The parses of a long paste are drawn when opened.
const openParses = 10;

let request;
let timer;

function heardWord({ word, removed, disfluency, confidence }) {
  if (!removed) return word.text;
  const kind = disfluency.replace("DISFLUENCY_", "").toLowerCase();
  const struck = element("del", kind, word.text);
  struck.title = `${kind.replace("_", " ")}, ${Math.round(confidence * 100)}% sure`;
  return struck;
}

function parseOf(segment, isOpen) {
  const arcs = element("div", "arcs");
  arcs.tabIndex = 0;
  const details = element("details", "", element("summary", "", "Parse"), arcs);
  const draw = () => arcs.hasChildNodes() || arcs.append(drawArcs(segment));
  details.addEventListener("toggle", draw);
  details.open = isOpen;
  if (isOpen) draw();
  return details;
}

function card(segment, place) {
  const heard = element("p", "heard", ...segment.words.flatMap((word) => [heardWord(word), " "]));
  return segment.text ? element("li", "", heard, element("p", "clean", segment.text), parseOf(segment, place < openParses)) : element("li", "", heard);
}

async function clean() {
  request?.abort();
  const { signal } = (request = new AbortController());
  try {
    const response = await fetch("clean", { method: "POST", body: speech.value, headers: authorization(key.value), signal });
    keyRow.hidden &&= ![401, 403].includes(response.status);
    const answer = await response.text();
    fault.textContent = response.ok ? "" : answer;
    list.replaceChildren(...(response.ok ? JSON.parse(answer).segments.map(card) : []));
  } catch (error) {
    if (!signal.aborted) fault.textContent = `The server did not answer: ${error.message}`;
  }
}

key.value = keyFromAddress();
addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(clean, typingMilliseconds);
});
clean();
