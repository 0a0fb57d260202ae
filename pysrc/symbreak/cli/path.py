"""`symbreak path`."""


def command() -> None:
    """Print the library's folder, for `minizinc -I` and the IDE."""
    from symbreak.engine.paths import library_path

    print(library_path())
