"""Results folders made of invented records."""

import random

from symbreak.records import RECORDS_FILE, Record

NINE_VARIANTS = (
    *("no-break", "if-then", "all-bool", "int-bool", "glb-adj", "glb-all", "int-bool+glb-adj"),
    *("std", "recommended"),
)
# Means something in HTML, Markdown, LaTeX, matplotlib, rich and a terminal.
AWKWARD = '"><script>x=1</script>[/bold]|*a*_b $\\input{c}% & #~^ -- `d` :smile:\x1b[2J\x00\nend'
AWKWARD_SHOWN = AWKWARD.replace("\x1b", r"\x1b").replace("\x00", r"\x00").replace("\n", " ")


def run(variant="std", seconds=1.0, **fields):
    """A finished counting run, a quarter of whose time is flattening."""
    defaults = {
        "problem": "p",
        "instance": "i",
        "solver": "gecode",
        "engine": "native",
        "status": "complete",
        "solutions": 1,
        "failures": 100,
        "flatten_seconds": None if seconds is None else seconds / 4,
        "solve_seconds": None if seconds is None else seconds * 3 / 4,
    }
    return Record(variant=variant, **defaults | fields)


def unfinished(variant="std", status="timeout", **fields):
    defaults = {"solutions": None, "failures": None, "time_limit": 10}
    return run(variant, None, status=status, **defaults | fields)


def store(folder, records):
    folder.mkdir(parents=True, exist_ok=True)
    (folder / RECORDS_FILE).write_text("".join(record.to_json() + "\n" for record in records))
    return folder


def experiment(instances=20, variants=NINE_VARIANTS, solvers=("gecode",), problem="colouring"):
    """Runs that grow with size, from zero fails to time-outs."""
    chance = random.Random(problem)
    records = []
    for solver in solvers:
        for index in range(instances):
            size = index + 5
            for rank, variant in enumerate(variants):
                power = 7 * index / instances - 1.6 * rank / len(variants) + chance.gauss(0.6, 0.3)
                seconds = 0.03 + 10**power / 20_000
                names = {"problem": problem, "instance": f"n={size}", "solver": solver}
                if seconds > 10:
                    records.append(unfinished(variant, size=size, **names))
                else:
                    records.append(
                        run(variant, seconds, failures=int(10**power), size=size, **names)
                    )
    return records
