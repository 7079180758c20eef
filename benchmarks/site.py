"""Prints the tables of docs/site.md: the download, the wait, and the speed."""

import gzip
import platform
import re
import shutil
from pathlib import Path
from statistics import geometric_mean, median
from tempfile import TemporaryDirectory
from time import perf_counter
from urllib.parse import unquote, urlsplit

from playwright.sync_api import sync_playwright

from benchmarks.suites import SUITES
from lisp_kernel.commands.site import make_site
from tests.support.kernels import started_kernel
from tests.support.lab import launch
from tests.support.sites import PYODIDE, site_in_browser, static_host
from tools.refresh_notebooks import COURSE

_PROGRAMS = Path(__file__).with_name("programs")
_VISITS, _ROUNDS = 5, 7
_SECONDS = {"µs": 1e-6, "ms": 1e-3, "s": 1}
_TITLES = {"speed": "arithmetic, calls and persistent data", "everyday": "everyday"}
_PARTS = {"pyodide": "Pyodide", "kernels": "lisp-kernel", "": "JupyterLite and the notebook"}


def first_results(site):
    """Seconds to a result: from opening the site, and then from opening another notebook."""
    start = perf_counter()
    site.url += "lab/?path=01-tour.ipynb"
    site.visit()
    site.wait_until_idle()
    assert site.evaluate("(+ 1 2)") == "3"
    first, requests = perf_counter(), list(site.requests)
    site.open("02-lexing.ipynb")
    assert site.evaluate("(+ 1 2)") == "3"
    return first - start, perf_counter() - first, requests


def print_download(root, requests):
    paths = {root / unquote(urlsplit(each).path).lstrip("/") for each in requests}
    sizes = {part: [0, 0] for part in (*_PARTS.values(), "in all")}
    for path in {path / "index.html" if path.is_dir() else path for path in paths}:
        if path.is_file():
            data = path.read_bytes()
            for part in (_PARTS.get(path.parent.name, _PARTS[""]), "in all"):
                sizes[part][0] += len(data)
                sizes[part][1] += len(gzip.compress(data, 6))
    print("\n| the first visit downloads | MB | with gzip, MB |\n| --- | ---: | ---: |")
    for part, (plain, zipped) in sizes.items():
        print(f"| {part} | {plain / 1e6:.1f} | {zipped / 1e6:.1f} |")


def seconds_in(printed):
    number, unit = re.search(r"Wall time: (\S+) (\S+)", printed).groups()
    return float(number) * _SECONDS[unit]


def slowdowns(site, kernel, suite, dialect):
    """For each program, its best time in the browser over its best in the native kernel."""
    file = f"{suite.stem}.{suite.extensions[dialect]}"
    source = (_PROGRAMS / file).read_text("utf-8")
    sides = (site.evaluate, lambda code: kernel.run(code).stdout)
    for run in sides:
        run(f"%dialect {dialect}\n%reset\n%load programs/{file}")
    for name, size in suite.sizes.items():
        if re.search(rf"run-{name}\b", source):
            cell = f"%%time\n(run-{name} {size})"
            assert site.evaluate(cell).endswith(kernel.run(cell).result), f"{name} differs"
            rounds = [[seconds_in(run(cell)) for run in sides] for _ in range(_ROUNDS)]
            in_browser, native = map(min, zip(*rounds, strict=True))
            yield in_browser / native, name


def print_speed(site, kernel):
    print("\n| programs | dialect | times as long | least | most |")
    print("| --- | --- | ---: | --- | --- |")
    for key, title in _TITLES.items():
        for dialect in ("zlisp", "scheme"):
            found = sorted(slowdowns(site, kernel, SUITES[key], dialect))
            mean = geometric_mean(ratio for ratio, _ in found)
            ends = " | ".join(f"{ratio:.1f}, `{name}`" for ratio, name in (found[0], found[-1]))
            print(f"| {title} | {dialect} | {mean:.1f} | {ends} |", flush=True)


def main():
    with TemporaryDirectory() as folder, sync_playwright() as playwright:
        notebooks, root = Path(folder, "notebooks"), Path(folder, "site")
        shutil.copytree(COURSE, notebooks)
        shutil.copytree(_PROGRAMS, notebooks / "programs")
        make_site(notebooks, root, PYODIDE)
        with launch(playwright) as browser, static_host(root) as url:
            print(f"\nChromium {browser.version}, and Python {platform.python_version()}")
            visits = []
            for _ in range(_VISITS):
                with site_in_browser(browser, f"{url}/") as site:
                    visits.append(first_results(site))
            first, second, requests = zip(*visits, strict=True)
            print_download(root, requests[0])
            print("\n| to the first result | median, s | least, s |\n| --- | ---: | ---: |")
            for title, times in [("a first visit", first), ("another notebook", second)]:
                print(f"| {title} | {median(times):.1f} | {min(times):.1f} |")
            with (
                site_in_browser(browser, url) as site,
                started_kernel("zlisp", notebooks) as kernel,
            ):
                site.visit()
                site.open("01-tour.ipynb")
                print_speed(site, kernel)


if __name__ == "__main__":
    main()
