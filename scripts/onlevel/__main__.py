"""`python -m onlevel`, for where the command is not on the path."""

from onlevel.cli import main

main()
