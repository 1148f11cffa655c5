// Asks the run how it stands, four times a second, and passes on what the user wants.
"use strict";

const TOKEN = new URLSearchParams(location.search).get("token");
const POLL_MS = 250;
const STATES = { running: "running", waiting: "waiting for events", held: "held at a barrier", paused: "paused", ended: "ended" };

/** By host, the number of the last rollback that has been shown. */
const rollbacksSeen = [];
let rollbacks = [];
let scale = 0;
let drawnTree = "";
let state = "";
let asked = 0;
let shown = 0;

/** Returns the answer as text, since its numbers may have more digits than JavaScript's. */
async function call(path, body) {
  const response = await fetch(path, { method: body === undefined ? "GET" : "POST", body, headers: { Authorization: `Bearer ${TOKEN}` } })
    .catch(() => null);
  if (response === null || response.status === 410) {
    showState("ended");
    throw new Error("The run has ended. Its summary is in the terminal.");
  }
  const text = await response.text();
  if (!response.ok) {
    throw new Error(JSON.parse(text).error);
  }
  return text;
}

function showProblem(text) {
  byId("problem").textContent = text;
  byId("problem").hidden = text === "";
}

function showState(now) {
  state = state === "ended" ? state : now;
  byId("state").textContent = STATES[state];
  byId("state").className = state;
  byId("pause").textContent = state === "paused" ? "Resume" : "Pause";
  document.querySelectorAll("button").forEach((button) => { button.disabled = state === "ended"; });
}

function fillTable(id, headings, rows, otherwise) {
  const line = (tag, cells) => element("tr", "", ...cells.map((cell) => element(tag, "", String(cell))));
  byId(id).replaceChildren(...(rows.length === 0
    ? [element("tr", "", element("td", "none", otherwise))]
    : [line("th", headings), ...rows.map((row) => line("td", row))]));
}

function showFigures(machine, gvt) {
  const sum = (key) => machine.hosts.reduce((total, host) => total + host[key], 0);
  const figures = [
    ["GVT", number(gvt), "Global Virtual Time, in the model's unit. All before it is committed."],
    ["Committed events", count(machine.status.committedEvents), "Events that can no longer be undone."],
    ["Rollbacks", count(sum("rollbacks")), `They undid ${count(sum("undone"))} events.`],
    [machine.isEmulated ? "Lag, emulated" : "Lag", machine.lagNs > 0 ? duration(machine.lagNs) : "–",
      "How long GVT last took to reach the slowest host's clock."],
  ];
  if (machine.status.behindSeconds !== null) {
    figures.push(["Behind the pace", `${number(Math.round(machine.status.behindSeconds * 1000))} ms`, "How far GVT is behind the wall clock."]);
  }
  if (machine.isEmulated) {
    figures.push(["Emulated time", duration(machine.clockNs), "The time that the emulated machine has taken."]);
  }
  byId("figures").replaceChildren(...figures.map(([name, value, title]) =>
    Object.assign(element("div", "", element("dt", "", name), element("dd", "", value)), { title })));
}

function showHosts(hosts, gvt) {
  const list = byId("hosts");
  while (list.children.length < hosts.length) {
    list.append(element("div", "host", element("span", "", String(list.children.length)),
      element("div", "track", element("div", "bar")), element("span", "")));
  }
  // The scale shrinks slowly, so that a bar's length can be followed.
  scale = hosts.reduce((most, host) => Math.max(most, 1.1 * ((host.clock ?? gvt) - gvt)), 0.95 * scale);
  const share = (time) => `${scale > 0 ? 100 * Math.min(1, Math.max(0, time - gvt) / scale) : 0}%`;
  hosts.forEach((host, index) => {
    const [, track, clock] = list.children[index].children;
    track.title = `${count(host.uncommitted)} events have run and are not yet committed.`;
    track.firstChild.style.width = share(host.clock ?? gvt);
    clock.textContent = host.clock === null ? "idle" : number(host.clock);
    for (const rollback of host.latest.filter((each) => each.number > (rollbacksSeen[index] ?? 0))) {
      rollbacksSeen[index] = rollback.number;
      rollbacks.push([index, rollback.lp, rollback.time, rollback.events]);
      const mark = element("div", "undone");
      mark.style.left = share(rollback.time);
      track.append(mark);
      setTimeout(() => mark.remove(), 1500);
    }
  });
  rollbacks = rollbacks.sort((one, other) => one[2] - other[2]).slice(-4);
  fillTable("rollbacks", ["Host", "LP", "Back to time", "Events undone"],
    rollbacks.map(([host, lp, time, events]) => [host, lp, number(time), events]).reverse(), "None so far.");
}

function showNetwork({ tree, story, algorithm, hosts }) {
  byId("tree-caption").textContent = tree === null
    ? `${algorithm} computes GVT in software, so there is no tree to show.`
    : "Each ALU shows what it will pass up of the two below it. The output follows a reduction later. Blue is the least time, which hosts will read as GVT.";
  byId("tree").parentNode.hidden = tree === null;
  const drawing = JSON.stringify([tree, story]);
  if (tree !== null && drawing !== drawnTree) {
    drawTree(byId("tree"), tree, story, hosts.length);
    drawLegend(byId("legend"), tree);
    if (drawnTree === "") {
      const frame = byId("tree").parentNode;
      frame.scrollLeft = (frame.scrollWidth - frame.clientWidth) / 2;
    }
    drawnTree = drawing;
  }
}

function showStory({ story, followsAcks }) {
  byId("trail").hidden = !followsAcks;
  byId("trail-caption").textContent = story ? "Press Step for what happens next." : "Press Step to follow the next message, until it is acknowledged.";
  byId("story").replaceChildren(...(story?.marks ?? []).map((mark, index, marks) => {
    const [brief, more] = phases(story)[mark.phase];
    const isLatest = index === marks.length - 1;
    return element("li", "", element(isLatest ? "b" : "span", "", brief), isLatest ? ` ${more}` : "",
      element("time", "", `+${duration(mark.atNs - marks[0].atNs, 5)}`));
  }));
}

function show(machine) {
  const { gvt } = machine;
  document.title = byId("title").textContent = `${machine.model}, ${machine.algorithm}`;
  byId("step").title = machine.followsAcks ? "To the next phase of an acknowledgment" : "Until the next event has committed";
  byId("unit").textContent = `Times on this page are in the model's unit, which is ${count(machine.status.ticksPerUnit)} of these ticks.`;
  showState(machine.status.state);
  showFigures(machine, gvt);
  showHosts(machine.hosts, gvt);
  showNetwork(machine);
  showStory(machine);
  const figure = (value) => (value === null ? "–" : number(value, 4));
  fillTable("statistics", ["Name", "Count", "Mean", "p50", "p99", "Max"],
    Object.entries(machine.statistics).map(([name, each]) => [name, count(each.count), ...[each.mean, each.p50, each.p99, each.max].map(figure)]),
    "None so far. A model makes them with lp.observe and lp.level.");
  fillTable("rows", ["Time", "LP", "Record"], machine.rows.map((row) => [number(row.time), row.lp, row.text]).reverse(),
    "None so far. A model writes it with lp.emit.");
}

async function refresh() {
  const turn = ++asked;
  const machine = JSON.parse(await call("/page/machine"));
  if (turn > shown) {
    shown = turn;
    show(machine);
  }
}

async function poll() {
  await refresh().then(() => showProblem(""), (error) => showProblem(error.message));
  if (state !== "ended") {
    setTimeout(poll, POLL_MS);
  }
}

const steer = (route) => call(`/api/${route}`, "").then(refresh).catch((error) => showProblem(error.message));
byId("pause").onclick = () => steer(state === "paused" ? "resume" : "pause");
byId("step").onclick = () => steer("step");
byId("stop").onclick = () => steer("stop");

function onSubmit(formId, outputId, ask) {
  byId(formId).onsubmit = async (event) => {
    event.preventDefault();
    const fields = [...new FormData(event.target)].filter(([, value]) => value !== "").map(([name, value]) => [name, BigInt(value)]);
    const [className, text] = await ask(fields).then((answer) => ["", answer], (error) => ["refused", error.message]);
    Object.assign(byId(outputId), { className, textContent: text });
  };
}

onSubmit("inject", "injected", async (fields) => {
  const answer = await call("/api/events", `{${fields.map(([name, value]) => `"${name}":${value}`).join()}}`);
  return `Injected at tick ${answer.match(/\d+/)[0]}.`;
});
onSubmit("query", "answer", ([[, lp]]) => call(`/api/lps/${lp}`));
poll();
