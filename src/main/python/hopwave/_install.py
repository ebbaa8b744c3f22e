"""Finds the jar that fits a Spark, and starts a session with it."""

from __future__ import annotations

import os
import shlex
from importlib import metadata
from pathlib import Path
from typing import TYPE_CHECKING

from ._refusal import Refusal

if TYPE_CHECKING:
    from pyspark.sql import SparkSession

_PACKAGE = Path(__file__).resolve().parent
_NO_PYSPARK = "PySpark is not installed. Install pyspark, or pyspark-client for Spark Connect."


def home() -> Path:
    """The folder with jobs/ and conf/: inside a wheel's package, or else the checkout."""
    return _PACKAGE / "_home" if (_PACKAGE / "_home").is_dir() else _PACKAGE.parents[3]


def pyspark_version() -> str | None:
    """The installed PySpark's version. It is imported only if pip did not install it."""
    for name in ["pyspark", "pyspark-client"]:
        try:
            return metadata.version(name)
        except metadata.PackageNotFoundError:
            continue
    try:
        import pyspark
    except ImportError:
        return None
    return str(pyspark.__version__)


def spark_line(version: str) -> str:
    """The line of Spark releases that one jar serves."""
    for line in ["4", "3.5"]:
        if f"{version}.".startswith(f"{line}."):
            return line
    raise Refusal(f"Hopwave runs on Spark 3.5 and 4, and this is Spark {version}. "
                  "Install one of those, as with: pip install 'pyspark>=3.5,<5'")


def jar(spark_version: str | None = None) -> str:
    """The path of Hopwave's jar for the installed PySpark, or for another version of Spark."""
    version = spark_version or pyspark_version()
    if version is None:
        raise Refusal(f"{_NO_PYSPARK} Or name the version of Spark, as in hopwave.jar('4.0').")
    line = spark_line(version)
    folder = home() / ("target" if (home() / "pom.xml").exists() else "lib")
    found = list((folder if line == "4" else folder / "spark-3.5").glob("hopwave-*.jar"))
    if not found:
        raise Refusal(f"This copy of Hopwave has no jar for Spark {line}. Install it again from a "
                      f"clone, with HOPWAVE_SPARK={line} pip install .")
    return str(max(found, key=lambda file: file.stat().st_mtime))


def session(master: str | None = None, *, remote: str | None = None,
            conf: dict[str, str] | None = None) -> SparkSession:
    """Starts a Spark session that has the jar, or returns the one that is running.

    Args:
        master: Where Spark runs. By default: as Spark is set up, or else on all local cores.
        remote: The `sc://` address of a Spark Connect server, which is then sent the jar.
            By default: $SPARK_REMOTE.
        conf: Spark settings, which win over Hopwave's.
    """
    try:
        from pyspark.sql import SparkSession
    except ImportError:
        raise Refusal(_NO_PYSPARK) from None
    remote = remote or os.environ.get("SPARK_REMOTE")
    builder = SparkSession.builder
    settings = dict(conf or {})
    if remote:
        builder = builder.remote(remote)
    else:
        builder = builder.master(master) if master else builder
        settings = _with_jar(settings, master)
    for key, value in settings.items():
        builder = builder.config(key, value)
    spark = builder.getOrCreate()
    if remote:
        spark.addArtifact(jar(spark.version))
    return spark


def _with_jar(settings: dict[str, str], master: str | None) -> dict[str, str]:
    """Adds the jar to those that are set already. A local driver also gets a heap worth having."""
    known = {**_spark_defaults(), **settings}
    added = {} if _join_submitted_jars() else {
        "spark.jars": ",".join(filter(None, [known.get("spark.jars"), jar()]))}
    is_local = (master or known.get("spark.master") or "local").startswith("local")
    is_sized = "spark.driver.memory" in known or any(
        name in os.environ for name in ["SPARK_DRIVER_MEMORY", "PYSPARK_SUBMIT_ARGS"])
    if is_local and not is_sized:
        added["spark.driver.memory"] = f"{max(1024, _memory_bytes() // 2 >> 20)}m"
    return {**settings, **added}


def _join_submitted_jars() -> bool:
    """Jars in $PYSPARK_SUBMIT_ARGS replace all others. If there are any, this one joins them."""
    words = shlex.split(os.environ.get("PYSPARK_SUBMIT_ARGS", ""))
    lists = [place for place, word in enumerate(words) if words[place - 1] == "--jars"
             or word.startswith(("--jars=", "spark.jars=", "--conf=spark.jars="))]
    for place in lists:
        if jar() not in words[place]:
            words[place] += f",{jar()}"
            os.environ["PYSPARK_SUBMIT_ARGS"] = shlex.join(words)
    return bool(lists)


def _spark_defaults() -> dict[str, str]:
    spark_home = os.environ.get("SPARK_HOME")
    folder = os.environ.get("SPARK_CONF_DIR") or (spark_home and f"{spark_home}/conf")
    file = Path(f"{folder}/spark-defaults.conf")
    lines = file.read_text(encoding="utf-8").splitlines() if folder and file.is_file() else []
    pairs = (line.replace("=", " ", 1).split(None, 1) for line in lines)
    return {pair[0]: pair[1].strip() for pair in pairs if len(pair) == 2}


def _memory_bytes() -> int:
    """The memory of the machine or of the container, or 0 where that is unknown."""
    if not hasattr(os, "sysconf"):
        return 0
    files = [Path("/sys/fs/cgroup/memory.max"), Path("/sys/fs/cgroup/memory/memory.limit_in_bytes")]
    limits = [file.read_text().strip() for file in files if file.is_file()]
    return min([os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")]
               + [int(limit) for limit in limits if limit.isdigit()])
