"""Write `kernelspec/` afresh: `python -m tools.make_kernelspecs`. It needs Chromium."""

import shutil
from pathlib import Path

from playwright.sync_api import sync_playwright

from interpreter import dialects
from lisp_kernel.jupyter.kernelspec import logo, write_kernelspec

FOLDER = Path(__file__).parent.parent / "kernelspec"


def main() -> None:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for name in dialects.BUILT_IN:
            write_kernelspec(FOLDER / name, dialects.load(name), name, "python")
            for size in (32, 64):
                page = browser.new_page(device_scale_factor=size / 64)
                page.set_content(logo(name))
                picture = FOLDER / name / f"logo-{size}x{size}.png"
                page.locator("svg").screenshot(path=picture, omit_background=True)


if __name__ == "__main__":
    main()
