"""Talks to the data source `hopwave`, which is the same on classic and on Connect sessions."""

from __future__ import annotations

import json
import logging
import re
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, Any

from ._refusal import Refusal, refusing

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession

_LOG = logging.getLogger("hopwave")
_RECONNECTIONS = 2


def fresh_name() -> str:
    return f"hopwave_{uuid.uuid4().hex}"


class HeldGraph:
    """A graph that the session holds under a name."""

    def __init__(self, spark: SparkSession) -> None:
        self.spark = spark
        self.notes: list[str] = []
        self._is_connect = ".connect." in type(spark).__module__
        self._options = {"heldGraph": fresh_name()}
        if self._is_connect:
            self._options["session"] = spark.client._session_id

    def command(self, name: str, options: dict[str, object] | None = None) -> dict[str, Any]:
        """Runs a command, and returns its reply. An interrupt cancels the work in Spark too."""
        try:
            with refusing(self._is_connect):
                table = self._load({**(options or {}), "command": name})
                reply: dict[str, Any] = json.loads(table.schema[0].metadata["json"])
        except BaseException as error:
            if _is_interrupt(error) and name in ["open", "search"]:
                self._after_interrupt("release" if name == "open" else "cancel")
            raise
        for note in reply.get("notes", []):
            self.notes.append(_without_views(note))
            _LOG.info("%s", self.notes[-1])
        return reply

    def _after_interrupt(self, name: str) -> None:
        """Py4J, as it shuts the interrupted connection, sometimes takes the next one with it."""
        for _ in range(_RECONNECTIONS):
            with suppress(Exception):
                self.command(name)
                return
        self.command(name)

    def table(self, search: str) -> DataFrame:
        with refusing(self._is_connect):
            return self._load({"search": search})

    @contextmanager
    def views(self) -> Iterator[Views]:
        """Names DataFrames for one command. The data source keeps what they stood for."""
        views = Views(self.spark, self._is_connect)
        try:
            yield views
        except Refusal as refusal:
            raise Refusal(_without_views(str(refusal))) from None
        finally:
            views.drop()

    def _load(self, options: dict[str, object]) -> DataFrame:
        texts = {name: str(value).lower() if isinstance(value, bool) else str(value)
                 for name, value in {**options, **self._options}.items() if value is not None}
        return self.spark.read.format("hopwave").options(**texts).load()


class Views:
    def __init__(self, spark: SparkSession, is_connect: bool) -> None:
        self._spark = spark
        self._is_connect = is_connect
        self._own: list[str] = []
        self._global: list[str] = []

    def add(self, table: Any) -> str:
        """Names a Spark or pandas DataFrame."""
        if is_pandas_table(table):
            table = self._spark.createDataFrame(_for_spark(table))
        name = fresh_name()
        # Dropping a view uncaches its query, so that must differ from the user's own.
        query = table.where("true")
        if self._is_connect or table.sparkSession is self._spark:
            query.createTempView(name)
            self._own.append(name)
            return name
        # The table is of another session, as each batch of a stream is.
        query.createGlobalTempView(name)
        self._global.append(name)
        return f"{self._spark.conf.get('spark.sql.globalTempDatabase', 'global_temp')}.{name}"

    def drop(self) -> None:
        for name in self._own:
            self._spark.catalog.dropTempView(name)
        for name in self._global:
            self._spark.catalog.dropGlobalTempView(name)


def is_spark_table(value: object) -> bool:
    """Classic and Connect DataFrames have no common class in PySpark 3.5."""
    return hasattr(type(value), "createTempView")


def is_pandas_table(value: object) -> bool:
    return hasattr(type(value), "itertuples") and not hasattr(type(value), "to_spark")


def _for_spark(table: Any) -> Any:
    """Without Arrow, Spark would turn a missing text into the id 'NaN', unless it is None."""
    if table.empty:
        raise Refusal("the pandas DataFrame has no rows")
    table = table.rename(columns=str)
    for place in range(table.shape[1]):
        column = table.iloc[:, place]
        if column.dtype.kind not in "fM" and column.hasnans:
            table.isetitem(place, column.astype(object).where(column.notna(), None))
    return table


def _without_views(message: str) -> str:
    """The user never saw the names of the views."""
    return re.sub(r"table:(\w+\.)?hopwave_[0-9a-f]{32}", "the DataFrame", message)


def _is_interrupt(error: BaseException | None) -> bool:
    """Py4J may fail on an interrupt in its own way, and then has it as the context."""
    return error is not None and (
        isinstance(error, KeyboardInterrupt) or _is_interrupt(error.__context__))
