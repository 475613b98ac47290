"""A standalone Spark master and its workers, on loopback."""

import os
import signal
import socket
import subprocess
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from unittest.mock import patch

HOST = "127.0.0.1"
WORKERS = ("worker_1", "worker_2")
START_SECONDS = 120
# Five JVMs share a few cores. Only the driver, which plans, repays the optimising compiler.
JAVA_OPTIONS = "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=256m -XX:+UseSerialGC"
SETTINGS = f"""
spark.master.rest.enabled false
spark.driver.host {HOST}
spark.driver.bindAddress {HOST}
spark.driver.defaultJavaOptions -XX:+UseSerialGC
spark.executor.defaultJavaOptions {JAVA_OPTIONS}
spark.executor.memory 2g
spark.locality.wait 0
"""
LOGGING = """
appender.console.type = Console
appender.console.name = console
appender.console.target = SYSTEM_ERR
rootLogger.level = error
rootLogger.appenderRef.console.ref = console
logger.deploy.name = org.apache.spark.deploy
logger.deploy.level = info
logger.executor.name = org.apache.spark.executor.Executor
logger.executor.level = info
"""


@dataclass(frozen=True)
class Cluster:
    folder: Path

    def tasks_finished(self, worker: str) -> int:
        """By the logs of the executors that this worker started."""
        logs = (self.folder / worker).glob("app-*/*/stderr")
        return sum(log.read_text(encoding="utf-8").count("Finished task") for log in logs)


@contextmanager
def running_cluster(folder: Path, workers: Sequence[str] = WORKERS) -> Iterator[Cluster]:
    """While it runs, the environment points dbt's `spark` target at it, and at nothing else."""
    pyspark = find_spec("pyspark")
    if pyspark is None or pyspark.origin is None:
        raise SystemExit("This needs the extra `spark`: ONLEVEL_EXTRAS=spark scripts/setup")
    (folder / "spark-defaults.conf").write_text(SETTINGS, encoding="utf-8")
    (folder / "log4j2.properties").write_text(LOGGING, encoding="utf-8")
    port = _free_port()
    url = f"spark://{HOST}:{port}"
    environment = {
        "ONLEVEL_SPARK_MASTER": url,
        # The pip package has no start scripts to set these.
        "SPARK_HOME": str(Path(pyspark.origin).parent),
        "SPARK_SCALA_VERSION": "2.13",
        "SPARK_CONF_DIR": str(folder),
        "SPARK_LOCAL_DIRS": str(folder / "scratch"),
        "SPARK_LOCAL_IP": HOST,
        "SPARK_DAEMON_JAVA_OPTS": JAVA_OPTIONS,
    }
    theirs = ("ONLEVEL_SPARK_", "SPARK_", "PYSPARK_", "HADOOP_", "HIVE_")
    kept = {name: text for name, text in os.environ.items() if not name.startswith(theirs)}
    with patch.dict(os.environ, kept | environment, clear=True), ExitStack() as daemons:
        log = folder / "master.log"
        daemons.enter_context(_daemon(log, "elected leader", "master.Master", "--port", str(port)))
        for worker in workers:
            log = folder / f"{worker}.log"
            options = ("--cores", "1", "--memory", "2g", "--work-dir", str(folder / worker), url)
            daemons.enter_context(_daemon(log, "registered with master", "worker.Worker", *options))
        yield Cluster(folder)


def _free_port() -> int:
    with socket.socket() as probe:
        probe.bind((HOST, 0))
        return int(probe.getsockname()[1])


@contextmanager
def _daemon(log: Path, when_ready: str, name: str, *options: str) -> Iterator[None]:
    program = Path(os.environ["SPARK_HOME"], "bin", "spark-class")
    command = [str(program), f"org.apache.spark.deploy.{name}", "--host", HOST, "--webui-port", "0"]
    with log.open("wb") as file:
        # A group of its own, so that a worker's executors end with it.
        process = subprocess.Popen(
            [*command, *options], stdout=file, stderr=file, cwd=log.parent, start_new_session=True
        )
    try:
        deadline = time.monotonic() + START_SECONDS
        while when_ready not in (text := log.read_text(encoding="utf-8")):
            assert process.poll() is None, f"{name} ended:\n{text}"
            assert time.monotonic() < deadline, f"{name} did not start:\n{text}"
            time.sleep(0.2)
        yield
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()
