"""Questions that outlive their caller."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from negpath import _wire
from negpath._connection import Connection
from negpath._originals import Originals
from negpath._wire import Message
from negpath.results import Result, Stats, decode_stats


@dataclass(frozen=True)
class Progress:
    """How far a running job's phase has come. `total` is 0 where its end is not known."""

    phase: str
    done: int
    total: int
    edge_scans: int


class Job:
    """From `Client.submit` or `Client.job`. The attributes are as this object last saw them.

    Attributes:
        state: "queued", "running", "succeeded", "failed" or "cancelled".
        error: Why it failed or was cancelled.
    """

    def __init__(self, connection: Connection, job: Message, originals: Originals) -> None:
        self._connection = connection
        self._originals = originals
        self._describe(job)

    def _describe(self, job: Message) -> None:
        self.name: str = job.name
        self.graph: str = job.graph
        self.revision: int = job.revision
        self.create_time: datetime = _wire.to_datetime(job.create_time)
        self.state: str = _wire.enum_name(job, "state")
        self.attempts: int = job.attempts
        self.progress = Progress(job.progress.phase, job.progress.done, job.progress.total,
                                 job.progress.edge_scans)
        self.stats: Stats | None = decode_stats(job.stats) if job.HasField("stats") else None
        self.error: str | None = job.error.message if job.HasField("error") else None

    def __repr__(self) -> str:
        return f"<Job {self.name}: {self.state}>"

    def refresh(self) -> "Job":
        self._describe(self._connection.call("GetJob", name=self.name).job)
        return self

    def watch(self, timeout: float | None = None) -> Iterator["Job"]:
        """Yields this job now and whenever it changes, until it has ended."""
        for reply in self._connection.read("WatchJob", lambda _: {"name": self.name}, timeout):
            self._describe(reply.job)
            yield self

    def wait(self, timeout: float | None = None) -> "Job":
        """Returns once the job has ended, in any way. DeadlineError leaves it running."""
        for _ in self.watch(timeout):
            pass
        return self

    def result(self, timeout: float | None = None) -> Result:
        """Waits for the job's outcomes, or raises its error. A broken link is resumed."""
        replies = self._connection.read(
            "ReadJobResult", lambda received: {"name": self.name, "offset": received}, timeout)
        return Result(replies, self._originals, warn=False)

    def cancel(self) -> None:
        """Leaves a job that has already ended as it is."""
        self._describe(self._connection.call("CancelJob", name=self.name).job)

    def delete(self) -> None:
        self._connection.delete("DeleteJob", self.name)
