/** Runs where it stands, just after a still picture, and puts the player in that picture's place. */

import { element } from "./dom";
import { mount } from "./panel";
import styles from "./player.css";
import { unpack } from "./recording";

async function start(host: HTMLElement): Promise<void> {
  const recording = await unpack(host.dataset.recording ?? "");
  if (host.shadowRoot) return;
  // The page's styles stay outside, and the still picture is kept for printing.
  const home = host.attachShadow({ mode: "open" });
  home.append(element("style", "", styles), Object.assign(element("slot"), { name: "still" }));
  mount(recording, home);
}

const own = document.currentScript?.previousElementSibling;
// Some frontends run a script away from its place.
const hosts = own?.matches(".lisp-player") ? [own] : document.querySelectorAll(".lisp-player");
for (const host of hosts) if (host instanceof HTMLElement && !host.shadowRoot) void start(host);
