const font = "system-ui, sans-serif";
const [wordSize, smallSize] = [16, 12];
const [levelHeight, gap, corner] = [24, 26, 7];
const ruler = document.createElement("canvas").getContext("2d");

function widthOf(text, size) {
  ruler.font = `${size}px ${font}`;
  return ruler.measureText(text).width;
}

function shape(tag, attributes, text = "") {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.textContent = text;
  return made;
}

/** The kept tokens in order, each with its head among them, or none for a root. */
function keptTree({ tokens, words }) {
  const nodes = tokens.map((token) => (words[token.word].removed ? undefined : { ...token }));
  const kept = nodes.filter(Boolean);
  kept.forEach((node, place) => Object.assign(node, { place, parent: nodes[node.head - 1] }));
  return kept;
}

/** Gives each node its x and its arc's level, so that labels fit and each arc clears those inside it. */
function layOut(nodes) {
  const span = (node) => [Math.min(node.place, node.parent.place), Math.max(node.place, node.parent.place)];
  const arcs = nodes.filter((node) => node.parent).sort((a, b) => Math.abs(a.place - a.parent.place) - Math.abs(b.place - b.parent.place));
  for (const arc of arcs) {
    const [from, to] = span(arc);
    const inside = arcs.filter((other) => other.level && span(other)[0] >= from && span(other)[1] <= to);
    arc.level = 1 + Math.max(0, ...inside.map((other) => other.level));
  }

  let right = 0;
  for (const node of nodes) {
    const half = Math.max(widthOf(node.text, wordSize), widthOf(node.tag, smallSize), 24) / 2;
    const forLabels = arcs.filter((arc) => span(arc)[1] === node.place).map((arc) => nodes[span(arc)[0]].x + widthOf(arc.label, smallSize) + gap + corner);
    node.x = Math.max(right + gap / 2 + half, ...forLabels);
    right = node.x + half + gap / 2;
  }
  return { width: right, levels: 1 + Math.max(0, ...arcs.map((arc) => arc.level)) };
}

function arcOf(node, base, levels) {
  const top = base - (node.level ?? levels) * levelHeight;
  if (!node.parent) return { path: `M${node.x} ${top + 6}V${base}`, x: node.x, top };
  const way = Math.sign(node.x - node.parent.x);
  const [from, turn] = [node.parent.x + way * 6, way * corner];
  const path = `M${from} ${base}V${top + corner}q0 ${-corner} ${turn} ${-corner}H${node.x - turn}q${turn} 0 ${turn} ${corner}V${base}`;
  return { path, x: (from + node.x) / 2, top };
}

/** Draws the dependency tree of a segment's kept words. */
export function drawArcs(segment) {
  const nodes = keptTree(segment);
  const { width, levels } = layOut(nodes);
  const base = levels * levelHeight + smallSize;
  const description = nodes.map((node) => (node.parent ? `${node.text}: ${node.label} of ${node.parent.text}` : `${node.text}: root`)).join("; ");
  const svg = shape("svg", { width, height: base + 40, role: "img", "aria-label": description, "font-family": font, "font-size": smallSize });
  for (const node of nodes) {
    const { path, x, top } = arcOf(node, base, levels);
    svg.prepend(shape("path", { class: "arc", d: path }), shape("path", { class: "tip", d: `M${node.x} ${base + 2}l-3.5 -7h7z` }));
    svg.append(
      shape("text", { class: "label", x, y: top + 4 }, node.label),
      shape("text", { x: node.x, y: base + 19, "font-size": wordSize }, node.text),
      shape("text", { class: "tag", x: node.x, y: base + 35 }, node.tag),
    );
  }
  return svg;
}
