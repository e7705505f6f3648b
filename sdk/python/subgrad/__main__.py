"""`python -m subgrad` is the `subgrad` program."""

from ._program import main

main()
