/** The buttons, the slider and the keys. */

import { element, shape } from "./dom";
import { at, NONE, type Recording } from "./recording";
import { depths, out, over } from "./timeline";

const PLAYING_MS = 650;
const PLAY = "M4 2.5v11l9-5.5z";
const PAUSE = "M5 3v10M11 3v10";

interface Command {
  name: string;
  key: string;
  to: (index: number) => number;
  /** Its button's, if it has one. */
  icon?: string;
  caption?: string;
}

function commands(recording: Recording): Command[] {
  const last = recording.steps.length - 1;
  return [
    { name: "First step", key: "Home", to: () => 0, icon: "M4 3v10M12 3 7 8l5 5" },
    { name: "Back", key: "ArrowLeft", to: (i) => i - 1, icon: "M10 3 5 8l5 5", caption: "Back" },
    { name: "Next", key: "ArrowRight", to: (i) => i + 1, icon: "m6 3 5 5-5 5", caption: "Next" },
    { name: "Last step", key: "End", to: () => last, icon: "M12 3v10M4 3l5 5-5 5" },
    {
      name: "Step over",
      key: "Shift+ArrowRight",
      to: (i) => over(recording, i, 1),
      icon: "M2 9c1-6 10-6 12 0m0-4v4h-4M8 12v1",
      caption: "Over",
    },
    {
      name: "Step out",
      key: "o",
      to: (i) => out(recording, i),
      icon: "M8 10V2M4.5 5.5 8 2l3.5 3.5M8 13v1",
      caption: "Out",
    },
    { name: "Step back over", key: "Shift+ArrowLeft", to: (i) => over(recording, i, -1) },
    { name: "Ten back", key: "PageUp", to: (i) => i - 10 },
    { name: "Ten on", key: "PageDown", to: (i) => i + 10 },
  ];
}

export class Controls {
  readonly root = element("div", "controls");
  index = 0;
  private readonly commands: Command[];
  private readonly buttons = new Map<string, HTMLButtonElement>();
  private readonly slider = element("input");
  private readonly counter = element("span", "counter");
  private readonly playIcon = shape("path", { d: PLAY });
  private readonly last: number;
  private timer: number | undefined;

  constructor(
    private readonly recording: Recording,
    private readonly show: (index: number) => void,
  ) {
    this.last = recording.steps.length - 1;
    this.commands = commands(recording);
    this.addButton("Play or pause", "Space", this.playIcon, "", () => {
      this.toggle();
    });
    for (const { name, key, to, icon, caption } of this.commands) {
      if (!icon) continue;
      this.addButton(name, key, shape("path", { d: icon }), caption ?? "", () => {
        this.go(to(this.index));
      });
    }
    Object.assign(this.slider, { type: "range", min: 0, max: this.last, ariaLabel: "Step" });
    this.slider.oninput = () => {
      this.go(this.slider.valueAsNumber);
    };
    this.counter.style.minWidth = `${this.count(this.last).length}ch`;
    const track = element("div", "track", skyline(depths(recording)), this.slider);
    track.title = "The height shows how many calls are under way";
    this.root.append(track, this.counter);
  }

  go(index: number): void {
    this.pause();
    this.move(index);
  }

  /** Any key that is not the player's is left to the notebook. */
  press(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const key = (event.shiftKey ? "Shift+" : "") + event.key;
    const command = this.commands.find((each) => each.key === key);
    if (event.target instanceof HTMLButtonElement && (key === " " || key === "Enter")) {
      event.stopPropagation();
    } else if (command || key === " ") {
      event.stopPropagation();
      event.preventDefault();
      if (command) this.go(command.to(this.index));
      else this.toggle();
    }
  }

  private move(wanted: number): void {
    const index = (this.index = Math.max(0, Math.min(wanted, this.last)));
    this.slider.valueAsNumber = index;
    this.slider.ariaValueText = this.counter.textContent = this.count(index);
    const idle = [
      ...(index === 0 ? ["First step", "Back"] : []),
      ...(index === this.last ? ["Next", "Last step", "Step over", "Step out"] : []),
      ...(at(this.recording.steps, index).call === NONE ? ["Step out"] : []),
    ];
    // A button that is really disabled would lose the focus, and the keys with it.
    for (const [name, button] of this.buttons) button.ariaDisabled = String(idle.includes(name));
    this.show(index);
  }

  private toggle(): void {
    if (this.timer !== undefined) {
      this.pause();
      return;
    }
    this.move(this.index === this.last ? 0 : this.index + 1);
    this.playIcon.setAttribute("d", PAUSE);
    this.timer = setInterval(() => {
      this.move(this.index + 1);
      if (this.index === this.last || !this.root.isConnected) this.pause();
    }, PLAYING_MS);
  }

  private pause(): void {
    clearInterval(this.timer);
    this.timer = undefined;
    this.playIcon.setAttribute("d", PLAY);
  }

  private count(index: number): string {
    return `${index + 1} / ${this.last + 1}`;
  }

  private addButton(name: string, key: string, icon: Node, caption: string, act: () => void): void {
    const picture = shape("svg", { viewBox: "0 0 16 16" });
    picture.append(icon);
    const button = element("button", caption.toLowerCase() + "-button", picture, caption);
    button.ariaLabel = name;
    button.title = `${name} (${key.replace("ArrowLeft", "←").replace("ArrowRight", "→")})`;
    button.onclick = act;
    this.buttons.set(name, button);
    this.root.append(button);
  }
}

/** The shape of the run: a recursion is a mountain, and a loop is a plain. */
function skyline(heights: number[]): SVGElement {
  const top = heights.reduce((most, each) => Math.max(most, each), 3);
  const picture = shape("svg", {
    viewBox: `0 0 ${Math.max(heights.length - 1, 1)} ${top}`,
    preserveAspectRatio: "none",
  });
  const outline = heights.map((height, index) => `V${top - height}H${index + 0.5}`).join("");
  picture.append(shape("path", { d: `M0 ${top}${outline}V${top}` }));
  return picture;
}
