// Elements, numbers and sentences. Text only ever becomes text nodes, since a model chooses much of it.
"use strict";

const byId = (id) => document.getElementById(id);

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

const count = (value) => value.toLocaleString("en-US");

/** A time or a statistic. Times that are close together need their last digits. */
function number(value, digits = 8) {
  return value === null || value === undefined ? "∞" : String(Number(value.toPrecision(digits)));
}

function duration(ns, digits = 3) {
  const [unit, size] = [["s", 1e9], ["ms", 1e6], ["µs", 1e3], ["ns", 1]].find(([, least]) => ns >= least) ?? ["ns", 1];
  return `${number(ns / size, digits)} ${unit}`;
}

/** What each phase of an acknowledgment means: in short, and at length while it is the latest. */
function phases({ sender, receiver, time, isAntimessage }) {
  const [from, to, at] = [`host ${sender}`, `host ${receiver}`, number(time)];
  return {
    "sent": [`Host ${sender} sends ${isAntimessage ? "an antimessage" : "a message"} for time ${at} to ${to}.`,
      "While it is in flight no clock shows it, and yet GVT must not pass it."],
    "counted": [`Port ${sender} counts it as unreceived.`,
      `Its υ cannot now be above ${at}, and GVT is the least of all σ and υ.`],
    "received": [`Host ${receiver} takes it in.`, `From now on that host's clock σ covers it. But ${from} does not know that yet.`],
    "submitted": [`Phase 1: port ${receiver} presents an acknowledgment, ρ.`,
      "It names the message, and any that came in a row with it. The tree passes up the earliest acknowledgment, and the others wait."],
    "ack-at-root": ["The acknowledgment reaches the output.", `All ports can see it, and port ${sender} will find that it is named.`],
    "preempted": ["An earlier acknowledgment takes its place.", `Port ${receiver} keeps presenting its own, so nothing is lost.`],
    "echoed": [`Phase 2: port ${sender} echoes it, as τ.`, "It also stops counting the message, so υ may rise, and GVT with it."],
    "echo-at-root": ["The echo reaches the output.",
      "A port can miss an output, so only this proves that the sender has seen the acknowledgment."],
    "completed": [`Port ${receiver} withdraws the acknowledgment.`, "It may now present its next."],
    "withdrawn": [`Port ${sender} withdraws the echo.`, "Both phases are over. The next step follows another message."],
  };
}
