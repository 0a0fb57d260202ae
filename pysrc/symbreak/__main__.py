"""Lets `python -m symbreak` stand for the `symbreak` command."""

from symbreak.cli.main import main

if __name__ == "__main__":
    main()
