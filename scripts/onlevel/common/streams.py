"""Console streams that outlast their reader."""

import errno
import io
import os

# Windows reports a closed pipe as an invalid argument.
CLOSED = (errno.EPIPE, errno.EINVAL) if os.name == "nt" else (errno.EPIPE,)


class Outlasting(io.TextIOWrapper):
    """Once a reader such as head has had enough, the rest is dropped and the work goes on."""

    def write(self, text: str) -> int:
        try:
            return super().write(text)
        except OSError as error:
            self._drop_the_rest(error)
            return len(text)

    def flush(self) -> None:
        try:
            super().flush()
        except OSError as error:
            self._drop_the_rest(error)

    def _drop_the_rest(self, error: OSError) -> None:
        if error.errno not in CLOSED:
            raise error
        with open(os.devnull, "wb") as nowhere:  # noqa: PTH123  (a device, and no path)
            os.dup2(nowhere.fileno(), self.fileno())
