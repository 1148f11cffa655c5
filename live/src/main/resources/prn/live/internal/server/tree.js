// The reduction network: the ports below, the ALUs above them, and the output on top.
"use strict";

const BOX = { width: 120, line: 15, gapX: 4, gapY: 34, padding: 6 };
const SYMBOLS = { clock: "σ", unreceived: "υ", ack: "ρ", echo: "τ" };
const MEANINGS = {
  clock: ["gvt", "σ the clock that a host last reported"],
  unreceived: ["gvt", "υ its earliest unacknowledged message"],
  ack: ["ack", "ρ an acknowledgment, sender→receiver"],
  echo: ["echo", "τ its echo"],
};

function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.append(...children);
  return made;
}

const isBlank = (cell) => cell.value === null || cell.value === undefined;

/** Returns, for a node's cells, which elements are on their way to the top, each with its colour. */
function climbersOf(tree, root, story) {
  const times = tree.elements.flatMap((name, index) =>
    (name === "clock" || name === "unreceived" || name.startsWith("MIN")) && !isBlank(root[index]) ? [root[index].value] : []);
  return (cells) => tree.elements.map((name, index) => {
    const cell = cells[index];
    if (isBlank(cell)) {
      return "";
    }
    if (name !== "ack" && name !== "echo") {
      return cell.value === Math.min(...times) && !/^(SUM|MAX|AND|OR)/.test(name) ? "gvt" : "";
    }
    const wanted = story ?? root[index];
    const isInLane = !story || story.lane === Math.floor((index - 2) / 2);
    return isInLane && cell.sender === wanted.sender && cell.receiver === wanted.receiver ? name : "";
  });
}

function drawBox(tree, { x, y, cells }, colours, name, className) {
  const height = tree.elements.length * BOX.line + BOX.padding;
  const box = shape("g", { transform: `translate(${x - BOX.width / 2} ${y})`, class: className },
    shape("rect", { width: BOX.width, height, rx: 5 }));
  cells.forEach((cell, index) => {
    const baseline = (index + 1) * BOX.line;
    const ends = cell.sender === undefined ? "" : `${cell.sender}→${cell.receiver} `;
    const symbol = SYMBOLS[tree.elements[index]] ?? tree.elements[index].split(" ")[0].toLowerCase();
    box.append(
      shape("text", { x: BOX.padding, y: baseline, class: "symbol" }, symbol),
      shape("text", { x: BOX.width - BOX.padding, y: baseline, "text-anchor": "end", class: isBlank(cell) ? "blank" : colours[index] },
        isBlank(cell) ? "–" : ends + number(cell.value, symbol.length > 1 ? 10 : ends ? 5 : 8)));
  });
  box.append(shape("text", { x: BOX.width / 2, y: className === "output" ? -5 : height + 14, class: "name" }, name));
  return box;
}

/** A wire from a node up to the next, and beside it one in each colour that climbs it. */
function drawWires(from, to, height, colours) {
  const climbing = [...new Set(colours.filter(Boolean))];
  return (climbing.length > 0 ? climbing : [""]).map((colour, index, all) => {
    const shift = 7 * (index - (all.length - 1) / 2);
    const [startX, endX] = [from.x + shift, to.x + shift + Math.sign(from.x - to.x) * 24];
    const [startY, endY] = [from.y, to.y + height];
    const middle = (startY + endY) / 2;
    return shape("path", { d: `M${startX} ${startY}C${startX} ${middle} ${endX} ${middle} ${endX} ${endY}`, class: colour && `climbs ${colour}` });
  });
}

function drawTree(svg, tree, story, hosts) {
  const height = tree.elements.length * BOX.line + BOX.padding;
  const rowOf = (level) => 18 + (tree.levels.length - level) * (height + BOX.gapY);
  const climbers = climbersOf(tree, tree.levels.at(-1)[0], story);
  const levels = [];
  tree.levels.forEach((nodes, level) => levels.push(nodes.map((cells, index) => {
    const below = level === 0 ? [] : levels[level - 1].slice(2 * index, 2 * index + 2);
    const x = level === 0 ? (index + 0.5) * (BOX.width + BOX.gapX) : (below[0].x + below.at(-1).x) / 2;
    return { x, y: rowOf(level), cells, below };
  })));
  const root = levels.at(-1)[0];
  const output = { x: root.x, y: rowOf(tree.levels.length), cells: tree.output, below: [root] };
  const portName = (index) => {
    const [first, last] = [index * tree.portsPerLeaf, Math.min(hosts, (index + 1) * tree.portsPerLeaf) - 1];
    const role = story && [story.sender, story.receiver].findIndex((host) => host >= first && host <= last);
    return (first === last ? `port ${first}` : `ports ${first}–${last}`) + ([": sender", ": receiver"][role] ?? "");
  };
  svg.replaceChildren(
    ...[...levels.flat(), output].flatMap((node) => node.below.flatMap((child) => drawWires(child, node, height, climbers(child.cells)))),
    ...levels.flatMap((nodes, level) => nodes.map((node, index) => drawBox(tree, node, climbers(node.cells), level === 0 ? portName(index) : "", ""))),
    drawBox(tree, output, climbersOf(tree, tree.output, story)(tree.output), "output, which every port reads", "output"));
  const width = Math.max(2, levels[0].length) * (BOX.width + BOX.gapX);
  svg.setAttribute("viewBox", `${levels[0].length === 1 ? -width / 4 : 0} 0 ${width} ${rowOf(0) + height + 20}`);
  svg.style.minWidth = `${width * 0.7}px`;
  svg.style.maxWidth = `${width * 1.2}px`;
}

function drawLegend(legend, tree) {
  const known = [...new Set(tree.elements)].filter((name) => name in MEANINGS).map((name) => MEANINGS[name]);
  const entries = known.length > 0 ? known : [["gvt", "The least value of the MIN elements. All values are raw words."]];
  legend.replaceChildren(...entries.map(([colour, text]) => element("span", colour, text)));
}
