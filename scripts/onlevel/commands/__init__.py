"""What each command does. `onlevel.cli` reads the arguments."""
