"""The files that a site's kernels load."""

from hashlib import sha256
from pathlib import Path

from interpreter import dialects
from lisp_kernel.jupyter.kernelspec import logo
from lisp_kernel.site import pyodide
from lisp_kernel.site.packages import packages_archive

#: What `make -C browser build` makes of `browser/site/`.
BUILT = Path(__file__).parent / "built"


def add_kernels(site: Path, pyodide_copy: Path | None) -> dict[str, object]:
    """Give the settings that `browser/site/src/index.ts` reads."""
    (site / "kernels").mkdir()

    def add(stem: str, suffix: str, content: bytes) -> str:
        """A changed file gets a new name, so that no browser runs an old copy."""
        place = f"kernels/{stem}.{sha256(content).hexdigest()[:8]}.{suffix}"
        (site / place).write_bytes(content)
        return place

    return {
        "dialects": [
            {
                "name": name,
                "title": dialects.load(name).title,
                "logo": add(name, "svg", logo(name).encode()),
            }
            for name in dialects.BUILT_IN
        ],
        "worker": add("worker", "js", (BUILT / "worker.js").read_bytes()),
        "packages": add("packages", "zip", packages_archive()),
        **pyodide.provide(pyodide_copy, site),
    }
