"""Having JupyterLite build its pages."""

import json
import subprocess
import sys
from importlib import metadata
from pathlib import Path

from interpreter import LispError
from lisp_kernel.site.kernels import BUILT, add_kernels

_EDITOR = "labextensions/lisp-kernel-editor/package.json"
#: The first completion loads its code, which may take more than the usual second.
_SETTINGS = {"@jupyterlab/completer-extension:manager": {"providerTimeout": 30_000}}
_PAGE_CONFIG = {
    "appName": "lisp-kernel",
    "defaultKernelName": "zlisp",
    "exposeAppInBrowser": True,
}


def build_site(files: Path, workshop: Path, pyodide_copy: Path | None) -> Path:
    """JupyterLite empties the folder that it builds in, so that is a new one in `workshop`."""
    lite, site = workshop / "lite", workshop / "site"
    lite.mkdir()
    build_config = {
        "apps": ["lab"],
        "contents": [str(files)],
        "ignore_contents": [],
        "lite_dir": str(lite),
        "output_dir": str(site),
        "no_sourcemaps": True,
        # Whatever else is installed here stays out: it may need other hosts.
        "federated_extensions": [str(_editor()), str(BUILT / "extension")],
        "ignore_sys_prefix": True,
        "disable_addons": _others_addons(),
    }
    _write_json(lite / "jupyter_lite_config.json", {"LiteBuildConfig": build_config})
    _write_json(lite / "overrides.json", _SETTINGS)
    command = [sys.executable, "-P", "-m", "jupyterlite_core", "build"]
    done = subprocess.run(command, cwd=lite, capture_output=True, errors="replace", check=False)
    if done.returncode:
        raise LispError(f"JupyterLite could not build the site:\n{done.stderr.strip()}")
    config = json.loads((site / "jupyter-lite.json").read_bytes())
    config["jupyter-config-data"] |= {**_PAGE_CONFIG, "lispKernel": add_kernels(site, pyodide_copy)}
    _write_json(site / "jupyter-lite.json", config)
    return site


def _editor() -> Path:
    for file in metadata.files("lisp-kernel") or ():
        if file.as_posix().endswith(_EDITOR):
            return Path(str(file.locate())).resolve().parent
    raise LispError(f"this installation has no {_EDITOR}: install lisp-kernel again")


def _others_addons() -> list[str]:
    addons = metadata.entry_points(group="jupyterlite.addon.v0")
    return [each.name for each in addons if not each.module.startswith("jupyterlite_core.")]


def _write_json(path: Path, content: object) -> None:
    path.write_text(json.dumps(content, indent=2), "utf-8")
