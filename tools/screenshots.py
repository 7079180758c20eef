"""Makes the pictures in docs/images, by running cells in real JupyterLab.

python -m tools.screenshots [--theme Dark] [--into FOLDER]
"""

import argparse
import io
import json
import os
import re
import tempfile
from collections.abc import Sequence
from pathlib import Path

import nbformat
from PIL import Image, ImageChops
from playwright.sync_api import expect, sync_playwright

from tests.support.lab import Lab, launch, opened_lab
from tests.support.servers import jupyter_server

FIB = "(defn fib (n)\n  (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))"
FACT = "(defn fact (n) (if (< n 2) 1 (* n (fact (- n 1)))))"
LOOP = "(defn fact-iter (n product)\n  (if (< n 2) product (fact-iter (- n 1) (* n product))))"
ADDER = "(defn adder (n) (fn (x) (+ x n)))\n(def add3 (adder 3))\n(def add5 (adder 5))"
PLANETS = """[{:name "Earth" :moons 1 :air [:nitrogen :oxygen]}
 {:name "Mars" :moons 2 :air [:carbon-dioxide]}
 {:name "Jupiter" :moons 95 :air [:hydrogen :helium]}]"""

#: In order, in one notebook. A cell with no name is run but not pictured.
CELLS = [
    ("env", f"%%env\n{ADDER}\n(add3 4)"),
    ("", "\n".join([FIB, FACT, LOOP])),
    ("value", PLANETS),
    ("tokens", '%%tokens\n(def x 123) ; the answer\n(str "x is " x)'),
    ("ast", "%%ast\n(+ (+ 2 3) 7)\n(defn square (x) (* x x))"),
    ("expand", "%%expand\n(cond (< n 0) (-> n abs inc) true (when ok n))"),
    ("step", "%%step\n(fact 2)"),
    ("step-calls", "%%step --calls\n(fact 4)"),
    ("trace", "%%trace\n(fact 4)\n(fact-iter 4 1)"),
    ("trace-tree", "%%trace --tree\n(fib 4)"),
    ("boxes", "%%boxes\n(def tail '(b c))\n(list (cons 'a tail) tail [1 2])"),
    ("compiled", "%%compiled --plain\n(defn sign (n) (if (< n 0) -1 1))"),
]
LEFT = [f"%%trace\n{FACT}\n(fact 3)", "%%step\n(fact 2)"]
RIGHT = ["%%ast\n(+ (+ 2 3) 7) (defn square (x) (* x x))", f"%%env\n{ADDER}"]
ACCOUNTS = """(defn make-account (opening)
  (def balance (atom opening))
  (fn (amount)
    (if (< @balance amount)
      (println "Not enough")
      (swap! balance - amount))))

(def ada (make-account 100))
(def bob (make-account 20))
(bob 50)
(+ (ada 30) (bob 5))"""

KERNEL_IS_IDLE = "jupyterapp.shell.currentWidget?.sessionContext?.session?.kernel?.status == 'idle'"


def run_notebook(lab: Lab, name: str, sources: Sequence[str], **options: object) -> None:
    notebook = nbformat.v4.new_notebook(
        cells=[nbformat.v4.new_code_cell(source) for source in sources],
        metadata={"kernelspec": {"name": "zlisp", "display_name": "zLisp"}},
    )
    nbformat.write(notebook, lab.server.root / name)
    lab.command("docmanager:open", path=name, options=options)
    panel = lab.page.locator(".jp-NotebookPanel").last
    expect(lab.page).to_have_title(re.compile(name.removesuffix(".ipynb")[:8]))
    lab.page.wait_for_function(KERNEL_IS_IDLE)
    lab.command("notebook:run-all-cells")
    expect(panel.locator(".jp-InputPrompt").last).to_have_text(f"[{len(sources)}]:")
    lab.command("docmanager:save")


def save(png: bytes, path: Path, *, trim: bool = False) -> None:
    image = Image.open(io.BytesIO(png)).convert("RGB")
    if trim:
        image = image.crop((0, 0, image.width, image.height - 2))  # the next cell's outline
        background = Image.new("RGB", image.size, image.getpixel((image.width - 1, 0)))
        *_, bottom = ImageChops.difference(image, background).getbbox() or (image.height,)
        image = image.crop((0, 0, image.width, min(bottom + 8, image.height)))
    image.save(path, optimize=True)


def picture_each_view(lab: Lab, folder: Path) -> None:
    lab.page.set_viewport_size({"width": 1120, "height": 5000})
    run_notebook(lab, "views.ipynb", [*(source for _, source in CELLS), "nil"])
    for index, (name, _) in enumerate(CELLS):
        if name:
            save(lab.cells().nth(index).screenshot(), folder / f"{name}.png", trim=True)
    lab.command("application:close-all")


def picture_the_player(lab: Lab, folder: Path) -> None:
    lab.page.set_viewport_size({"width": 1120, "height": 1200})
    run_notebook(lab, "player.ipynb", [f"%%play\n{ACCOUNTS}", "nil"])
    player = lab.page.get_by_role("group", name="Player")
    player.locator(".line-number").get_by_text("7", exact=True).click()
    for _ in range(2):
        player.press("ArrowRight")
    lab.page.mouse.move(0, 0)
    save(player.screenshot(), folder / "play.png")
    lab.command("application:close-all")


def picture_the_whole(lab: Lab, folder: Path) -> None:
    lab.page.set_viewport_size({"width": 1680, "height": 860})
    run_notebook(lab, "evaluation.ipynb", LEFT)
    run_notebook(lab, "closures.ipynb", RIGHT, mode="split-right")
    lab.page.mouse.move(0, 0)
    save(lab.page.screenshot(), folder / "screenshot.png")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--theme", choices=["Light", "Dark"], default="Light")
    parser.add_argument("--into", type=Path, default=Path(__file__).parents[1] / "docs/images")
    arguments = parser.parse_args()
    arguments.into.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        for name in ("JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR"):
            os.environ[name] = str(Path(scratch, name))  # away from the developer's own settings
        config = Path(os.environ["JUPYTER_CONFIG_DIR"], "labconfig", "page_config.json")
        config.parent.mkdir(parents=True)
        config.write_text(json.dumps({"disabledExtensions": {"@jupyter/nbgrader": True}}))
        with (
            jupyter_server("jupyterlab", Path(scratch)) as server,
            sync_playwright() as playwright,
            launch(playwright) as browser,
            opened_lab(browser, server) as lab,
        ):
            lab.set_theme(arguments.theme)
            lab.command("application:toggle-left-area")
            picture_each_view(lab, arguments.into)
            picture_the_player(lab, arguments.into)
            picture_the_whole(lab, arguments.into)


if __name__ == "__main__":
    main()
