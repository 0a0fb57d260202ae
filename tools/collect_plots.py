"""Copy the main plots of the bundled suites from `results/` into `plots/`."""

import shutil
from pathlib import Path

from symbreak.experiment.suite import bundled_suites

ROOT = Path(__file__).resolve().parents[1]
# The benchmark's story is its speed-up; the papers compare fails and time.
SHOWN = {"benchmark": ("speedup",), "demo": ()}
USUAL = ("fails", "time")


def main() -> None:
    """Replace the plots. Nothing is touched unless every suite has results."""
    copies: dict[str, Path] = {}
    for suite in bundled_suites():
        for kind in SHOWN.get(suite, USUAL):
            found = sorted((ROOT / "results" / suite / "plots").glob(f"{kind}*.png"))
            if not found:
                raise SystemExit(f"no {kind} plot for {suite}; run `symbreak run {suite}` first")
            copies |= {f"{suite}-{plot.name}": plot for plot in found}
    target = ROOT / "plots"
    target.mkdir(exist_ok=True)
    for outdated in target.glob("*.png"):
        outdated.unlink()
    for name, plot in copies.items():
        shutil.copyfile(plot, target / name)


if __name__ == "__main__":
    main()
