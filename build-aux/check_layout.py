"""Checks that each folder includes only from the layers below it, and that po/POTFILES lists what has text."""
import pathlib
import re
import sys
from typing import Iterator

ROOT = pathlib.Path(__file__).resolve().parent.parent
MAY_USE: dict[str, set[str]] = {
    "app": {"ui", "widgets", "protocol", "storage", "engine"},
    "ui": {"widgets", "protocol", "storage", "engine"},
    "widgets": {"engine"},
    "protocol": {"engine"},
    "storage": {"engine"},
    "engine": set(),
}
WITHOUT_GTK = ("engine/", "protocol/", "storage/", "widgets/paint/", "app/commands/", "app/ctl", "app/pmectl")
GTK_HEADER = re.compile(r"gtk/|adwaita|widgets/(?!paint/)|ui/")
CLOCK_OR_FILE = re.compile(r"\b(g_get_(real|monotonic)_time|g_date_time_new_now\w*|g_file_\w+|fopen)\(")


def faults_of(name: str, text: str, translated: set[str]) -> Iterator[str]:
    layer = name.split("/")[0]
    for header in re.findall(r'^#include [<"](.+)[>"]', text, re.M):
        used = header.split("/")[0]
        if used != layer and (used in MAY_USE or used in ("..", "tests")) and used not in MAY_USE[layer]:
            yield f"{layer} may not include {header}"
        elif name.startswith(WITHOUT_GTK) and GTK_HEADER.match(header):
            yield f"this must work without GTK, so it may not include {header}"
    if layer == "engine" and (call := CLOCK_OR_FILE.search(text)):
        yield f"the engine has no clock and no files, but calls {call.group(1)}"
    if re.search(r'\bN?C?_\("|translatable=', text) and name not in translated:
        yield "has text to translate, but is not in po/POTFILES"


def main() -> int:
    translated = set((ROOT / "po" / "POTFILES").read_text().split())
    faults = [f"{name}: {fault}" for layer in MAY_USE for path in sorted((ROOT / layer).rglob("*"))
              if path.suffix in (".c", ".h", ".ui") for name in [path.relative_to(ROOT).as_posix()]
              for fault in faults_of(name, path.read_text(), translated)]
    print("".join(f"{fault}\n" for fault in faults), end="")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
