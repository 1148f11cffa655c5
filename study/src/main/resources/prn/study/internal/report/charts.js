// Draws line charts with uPlot, and the hosts' timeline on a canvas.
"use strict";

const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9",
  "#6a3d9a", "#222222", "#8c6d31", "#8a94a3", "#b2182b", "#7fa800"];
const INK = "#5d6878";
const FONT = "12px system-ui, sans-serif";
const CHART_HEIGHT = 250;
const LINE_WIDTH = 1.75;
const DASH = [6, 5];

const colourOf = (line) => COLOURS[line.colour % COLOURS.length];
const hasMarks = (line) => line.style === "marked" || line.marks.length === 1;
const isDashed = (line) => line.style === "dashed" || line.colour >= COLOURS.length;

const tip = document.body.appendChild(Object.assign(document.createElement("div"), { className: "tip", hidden: true }));

/** Shows beside the pointer what `describe` says of the place under it. */
function explain(target, describe) {
  target.addEventListener("mouseleave", () => (tip.hidden = true));
  target.addEventListener("mousemove", (event) => {
    const box = target.getBoundingClientRect();
    tip.textContent = describe(event.clientX - box.left, event.clientY - box.top);
    tip.hidden = tip.textContent === "";
    tip.style.left = Math.max(0, Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 24)) + "px";
    tip.style.top = event.clientY + 14 + "px";
  });
}

/** Joins a line's marks in their own order. uPlot would sort them, and keep only one at each position. */
function joinMarks(plot, line, x, y) {
  const { ctx } = plot;
  ctx.lineWidth = LINE_WIDTH * devicePixelRatio;
  ctx.setLineDash(isDashed(line) ? DASH : []);
  ctx.beginPath();
  let joined = false;
  for (const [at, mean, , saturated] of line.marks) {
    if (!saturated) ctx[joined ? "lineTo" : "moveTo"](plot.valToPos(x.place(at), "x", true), plot.valToPos(y.place(mean), "y", true));
    joined = !saturated;
  }
  ctx.stroke();
  ctx.lineWidth = devicePixelRatio;
  ctx.setLineDash([]);
}

/** Draws each mark as a dot with its confidence interval; a saturated one, having no value, as a triangle at the top. */
function drawMarks(plot, lines, x, y) {
  const { ctx, bbox } = plot;
  const size = 4 * devicePixelRatio;
  const topOf = (value) => plot.valToPos(y.place(value), "y", true);
  const stacked = new Map();
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height + size);
  ctx.clip();
  for (const line of lines.filter((each, index) => hasMarks(each) && plot.series[index + 1].show)) {
    ctx.strokeStyle = ctx.fillStyle = colourOf(line);
    joinMarks(plot, line, x, y);
    for (const [at, mean, margin, saturated] of line.marks) {
      const left = plot.valToPos(x.place(at), "x", true);
      ctx.beginPath();
      if (saturated) {
        const row = stacked.get(at) ?? 0;
        const top = bbox.top + row * 2.2 * size;
        stacked.set(at, row + 1);
        ctx.moveTo(left, top);
        ctx.lineTo(left + size, top + 2 * size);
        ctx.lineTo(left - size, top + 2 * size);
      } else {
        ctx.arc(left, topOf(mean), 0.75 * size, 0, 2 * Math.PI);
      }
      ctx.fill();
      if (margin > 0) {
        const [low, high] = [Math.max(mean - margin, mean / 1e6), mean + margin].map(topOf);
        ctx.stroke(new Path2D(`M${left} ${low}V${high}M${left - size} ${low}h${2 * size}M${left - size} ${high}h${2 * size}`));
      }
    }
  }
  ctx.restore();
}

function describeNearest(plot, lines, x, y, left, top) {
  let nearest = { distance: 40, text: "" };
  for (const line of lines.filter((_, index) => plot.series[index + 1].show)) {
    for (const [at, mean, margin, saturated, note] of line.marks) {
      const markTop = saturated ? 0 : plot.valToPos(y.place(mean), "y");
      const distance = Math.hypot(plot.valToPos(x.place(at), "x") - left, markTop - top);
      if (distance < nearest.distance) {
        const value = saturated ? "saturated" : y.text(y.place(mean), 4);
        const interval = margin > 0 ? ` ± ${number((100 * margin) / mean, 2)}%` : "";
        nearest = { distance, text: `${note || line.name}\n${value}${interval} at ${x.text(x.place(at), 4)}`.trim() };
      }
    }
  }
  return nearest.text;
}

function drawChart(chart, holder) {
  const marks = chart.lines.flatMap((line) => line.marks);
  const x = layOut(chart.x, marks.map((mark) => mark[0]));
  const reach = ([, mean, margin]) => (chart.y.scale === "tight" && margin > 0 ? [mean - margin, mean + margin] : [mean]);
  const y = layOut(chart.y, marks.filter((mark) => mark[1] !== null).flatMap(reach));
  if (marks.some((mark) => mark[3])) y.range[1] += 0.2 * (y.range[1] - y.range[0]);
  const positions = [...new Set(marks.map((mark) => mark[0]))].sort((a, b) => a - b);
  const columns = chart.lines.map((line) => {
    const byPosition = new Map(line.marks.map(([at, mean]) => [at, mean === null ? null : y.place(mean)]));
    return positions.map((at) => byPosition.get(at) ?? null);
  });
  const axis = (layout, label, most) => ({
    label: label || undefined, labelSize: 18, labelFont: FONT, font: FONT, stroke: INK,
    grid: { stroke: "#eceef2", width: 1 }, ticks: { show: false },
    splits: (plot, index, from, to) => layout.ticks(from, to, most(plot)),
    values: (plot, ticks) => ticks.map((tick) => layout.text(tick, 7)),
  });
  const plot = new uPlot({
    width: holder.clientWidth,
    height: CHART_HEIGHT,
    padding: [10, 18, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false, range: () => x.range }, y: { range: () => y.range } },
    axes: [
      { ...axis(x, chart.x.label, (self) => Math.max(3, self.width / 80)), size: 26 },
      { ...axis(y, chart.y.label, () => 7), size: 62 },
    ],
    series: [{}, ...chart.lines.map((line) => ({
      stroke: colourOf(line), width: LINE_WIDTH, spanGaps: true,
      dash: isDashed(line) ? DASH : undefined,
      paths: hasMarks(line) ? () => null : line.style === "steps" ? uPlot.paths.stepped({ align: 1 }) : uPlot.paths.linear(),
      points: { show: false },
    }))],
    hooks: { draw: [(self) => drawMarks(self, chart.lines, x, y)] },
  }, [positions.map(x.place), ...columns], holder);
  new ResizeObserver(() => {
    if (holder.clientWidth > 0 && holder.clientWidth !== plot.width) plot.setSize({ width: holder.clientWidth, height: CHART_HEIGHT });
  }).observe(holder);
  explain(plot.over, (left, top) => describeNearest(plot, chart.lines, x, y, left, top));
  return plot;
}

/** A row for each host: blue for the events executed in a slot, and a red bar for those rolled back. */
function drawHosts(block, canvas) {
  const LEFT = 56;
  const rowHeight = Math.max(8, Math.min(24, Math.floor(200 / block.hosts.length)));
  const bottom = rowHeight * block.hosts.length;
  const slots = block.hosts[0].processed.length;
  const most = (key) => Math.max(1, ...block.hosts.map((host) => Math.max(...host[key])));
  const [busiest, worst] = [most("processed"), most("undone")];
  const slotWidth = () => (canvas.clientWidth - LEFT) / slots;

  function draw() {
    canvas.style.height = bottom + 22 + "px";
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = (bottom + 22) * devicePixelRatio;
    const ctx = canvas.getContext("2d");
    const edge = (slot) => Math.round(LEFT + slot * slotWidth());
    ctx.scale(devicePixelRatio, devicePixelRatio);
    ctx.font = FONT;
    ctx.textBaseline = "middle";
    block.hosts.forEach((host, row) => {
      ctx.fillStyle = INK;
      if (rowHeight >= 12 || row % 4 === 0) ctx.fillText("host " + row, 0, Math.max(6, (row + 0.5) * rowHeight));
      for (let slot = 0; slot < slots; slot++) {
        const width = edge(slot + 1) - edge(slot);
        const bar = host.undone[slot] === 0 ? 0 : Math.max(2, ((rowHeight - 1) * host.undone[slot]) / worst);
        ctx.fillStyle = `rgba(0, 114, 178, ${(0.45 * host.processed[slot]) / busiest})`;
        ctx.fillRect(edge(slot), row * rowHeight, width, rowHeight - 1);
        ctx.fillStyle = "#c62f00";
        ctx.fillRect(edge(slot), (row + 1) * rowHeight - 1 - bar, width, bar);
      }
    });
    ctx.fillStyle = "#1c2430";
    if (block.warmNs >= block.slotNs) ctx.fillRect(edge(block.warmNs / block.slotNs), 0, 1, bottom + 3);
    ctx.fillStyle = INK;
    ctx.textAlign = "center";
    for (const ns of evenTicks(0, 0.97 * slots * block.slotNs, Math.max(3, canvas.clientWidth / 120))) {
      ctx.fillText(FORMATS.ns(ns, 4), edge(ns / block.slotNs), bottom + 13);
    }
  }

  draw();
  new ResizeObserver(draw).observe(canvas.parentNode);
  explain(canvas, (left, top) => {
    const [row, slot] = [Math.floor(top / rowHeight), Math.floor((left - LEFT) / slotWidth())];
    const host = block.hosts[row];
    return host?.processed[slot] === undefined ? "" :
      `host ${row} at ${FORMATS.ns(slot * block.slotNs, 3)}\n${host.processed[slot]} executed, ${host.undone[slot]} rolled back`;
  });
  return { busiest, worst };
}
