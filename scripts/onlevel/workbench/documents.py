"""Builds the documents beside the workbench, as `onlevel build` does, for any scenario."""

from pathlib import Path
from threading import Lock, Thread

from onlevel.commands.build import Options, build_folder
from onlevel.commands.display import Display
from onlevel.errors import OnlevelError
from onlevel.inputs import signature
from onlevel.reports.documents import Order
from onlevel.workbench.session import Scope

WROTE = "Wrote "
NAMES_SAID = 6


class Job(Display):
    def __init__(self, folder: Path, memory_limit: str | None) -> None:
        super().__init__(quiet=True)
        self._folder, self._memory_limit = folder, memory_limit
        self._starting = Lock()
        self._written: list[Path] = []
        self._made: dict[str, tuple[Path, object]] = {}
        # It is replaced whole, since other threads read it.
        self.state: dict[str, object] = {
            "running": False,
            "text": "",
            "done": 0,
            "total": None,
            "revision": None,
            "filing": None,
            "scenario": None,
            "names": [],
        }

    def start(self, scope: Scope, revision: str) -> None:
        """Does nothing while a build runs."""
        with self._starting:
            if self.state["running"]:
                return
            self._written, self._made = [], {}
            built = {"revision": revision, "filing": scope.filing, "scenario": scope.scenario}
            self.state = self.state | built | {"running": True, "names": []}
            self.step("Starting")
        Thread(target=self._build, args=[scope], daemon=True).start()

    def path_of(self, name: str) -> Path | None:
        """A document of the last build, unless something has replaced it since."""
        path, as_built = self._made.get(name, (None, None))
        return path if path and signature(path) == as_built else None

    def step(self, description: str, done: int = 0, total: int | None = None) -> None:
        self.state = self.state | {"text": description, "done": done, "total": total}

    def say(self, line: str) -> None:
        if line.startswith(WROTE):
            self._written.append(Path(line.removeprefix(WROTE)))

    def _build(self, scope: Scope) -> None:
        text = "The build failed. Run onlevel build to see why."
        is_asked = Order("", "", scope.filing, scope.scenario).covers
        try:
            build_folder(self._folder, self, Options(self._memory_limit, also_drawn=scope[:2]))
            names = [path.name for path in self._written if is_asked(path.name)]
            text = f"Built {', '.join(names[:NAMES_SAID])} in {self._folder / 'output'}."
        except (OnlevelError, OSError) as error:
            text = str(error)
        finally:
            # A document that fails costs only itself.
            self._made = {p.name: (p, signature(p)) for p in self._written if is_asked(p.name)}
            ended = {"running": False, "text": text, "done": 0, "total": None}
            self.state = self.state | ended | {"names": list(self._made)}
