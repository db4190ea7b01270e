#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""Checks that each layer of model/ includes only the layers below it. Usage: check-layers.py [ROOT]"""
import re
import sys
from pathlib import Path
from typing import Iterator

UP_TO_PREDICTOR = {"theory", "measure", "trace", "predictor"}
MAY_INCLUDE: dict[str, set[str]] = {
    "common": set(),
    "theory": set(),
    "measure": {"theory"},
    "trace": {"theory"},
    "predictor": {"theory", "measure"},
    "discovery": {"theory"},
    "link": UP_TO_PREDICTOR | {"discovery"},
    "queue-disc": UP_TO_PREDICTOR | {"discovery", "link"},
    "application": UP_TO_PREDICTOR,
    "report": UP_TO_PREDICTOR,
}
WITHOUT_NS3 = {"common", "theory"}


def find_faults(root: Path) -> Iterator[str]:
    public = {Path(line).name: root / line for line in (root / "cmake/public-headers.txt").read_text().split()}

    def layer_of(path: Path) -> str:
        parts = path.resolve().relative_to(root).parts
        return parts[1] if parts[0] == "model" else parts[0]

    owners: dict[str, Path] = {}
    for path in sorted((root / "model").rglob("*.[ch]*")):
        layer, text, shown = layer_of(path), path.read_text(), path.relative_to(root)
        for name in re.findall(r'^#include ["<]((?:ns3/|\.\./)[^">]+|[^">/]+(?="))', text, re.M):
            flat = name.startswith("ns3/")
            target = public.get(name[4:]) if flat else path.parent / name
            if target is None:
                if layer in WITHOUT_NS3:
                    yield f"{shown}: {layer} must know nothing of ns-3, but includes {name}"
            elif layer_of(target) not in MAY_INCLUDE[layer] | {layer, "common"}:
                yield f"{shown}: {layer} must not include {name}, which is in {layer_of(target)}"
            elif not flat and path in public.values():
                yield f"{shown}: a public header must not include {name}, which is not installed"
        # The linker would silently take one type's inline functions for the other's.
        for name in re.findall(r"^(?:class|struct) (\w+)(?: final)?(?: :.*)?$", text, re.M):
            if path.suffix == ".h" and owners.setdefault(name, shown) != shown:
                yield f"{shown}: {name} is already the name of a type in {owners[name]}"
        if re.search(r"^\s*friend class", text, re.M):
            yield f"{shown}: hand values up to the next layer, and do without a friend"


if __name__ == "__main__":
    faults = list(find_faults(Path(sys.argv[1] if sys.argv[1:] else Path(__file__).parents[1]).resolve()))
    sys.exit("\n".join(faults) or None)
