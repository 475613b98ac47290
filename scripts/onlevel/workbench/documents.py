"""Builds the documents beside the workbench, as `onlevel build` does."""

from pathlib import Path
from threading import Thread

from onlevel.commands.build import Options, build_folder
from onlevel.commands.display import Display
from onlevel.errors import OnlevelError


class Job(Display):
    def __init__(self, folder: Path, memory_limit: str | None) -> None:
        super().__init__(quiet=True)
        self._folder, self._options = folder, Options(memory_limit)
        self._said: list[str] = []
        self.state: dict[str, object] = {"running": False, "text": ""}

    def start(self) -> None:
        if not self.state["running"]:
            self._said = []
            self.step("Starting")
            Thread(target=self._build, daemon=True).start()

    def step(self, description: str, done: int = 0, total: int | None = None) -> None:
        self.state = {"running": True, "text": description, "done": done, "total": total}

    def say(self, line: str) -> None:
        self._said.append(line)

    def _build(self) -> None:
        text = "The build failed. Run onlevel build to see why."
        try:
            build_folder(self._folder, self, self._options)
            names = [
                Path(line).name for line in self._said if line.endswith((".pdf", ".xlsx", ".html"))
            ]
            text = f"Built {', '.join(names[:6])} in {self._folder / 'output'}."
        except (OnlevelError, OSError) as error:
            text = str(error)
        finally:
            self.state = {"running": False, "text": text}
