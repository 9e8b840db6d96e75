"""Shares a run's work out on a Dask cluster."""

import io
import pickle
import secrets
import threading
import warnings
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from lexacq.cache.layer import Layer
from lexacq.errors import LexacqError
from lexacq.ingestion.workers import Job, Share, Worker
from lexacq.processes import in_order

#: A scheduler that is up answers at once; Dask's own 30 seconds only delay the message.
CONNECT_SECONDS = 10
#: The cluster keeps a snapshot's layers as datasets, named so and then by their contents.
KEPT_LAYER = "lexacq-layer-"

_local = threading.local()


@contextmanager
def on_cluster(job: Job, scheduler: str) -> Iterator[Share]:
    try:
        import distributed
        from distributed.client import ClosedClientError
    except ImportError:
        raise LexacqError("--scheduler needs Dask: pip install 'lexacq[dask]'") from None
    try:
        client: Any = distributed.Client(scheduler, set_as_default=False, timeout=CONNECT_SECONDS)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise LexacqError(f"{scheduler}: cannot reach the Dask scheduler: {error}") from None

    @contextmanager
    def failures() -> Iterator[None]:
        try:
            yield
        except (distributed.KilledWorker, distributed.CancelledError, ClosedClientError, OSError) as error:
            raise LexacqError(f"{scheduler}: the cluster failed ({type(error).__name__}); run again to go on") from None

    def share(method: Callable[[Worker, Any], Any], tasks: Iterable[Any]) -> Iterator[Any]:
        def submit(task: Any) -> Any:
            return client.submit(_work, _Sealed.of((method, task)), shared, *layers, pure=False, retries=2)

        with failures():
            yield from in_order(submit, tasks, max(1, sum(client.nthreads().values())))

    with client:
        with failures():
            if not client.nthreads():  # an adaptive cluster starts them when it sees work
                warnings.warn(f"{scheduler}: the cluster has no workers yet; waiting for one", stacklevel=1)
            pickler = _WithoutLayers(data := io.BytesIO())
            pickler.dump(job)
            shared = _sent(client, f"lexacq-job-{secrets.token_hex(8)}", data.getvalue())
            layers = _kept(client, pickler.layers.values())
        yield share


def _sent(client: Any, name: str, value: object) -> Any:
    """As a task, not as scattered data, so that the scheduler can make it again when the worker that held it dies."""
    from dask.delayed import delayed

    return client.compute(delayed(_Sealed.of(value), name=name, traverse=False))


def _kept(client: Any, layers: Iterable[Layer]) -> list[Any]:
    """Sends those that the cluster lacks, and lets go of any others. A run that uses those still holds them."""
    wanted = {KEPT_LAYER + layer.name: layer for layer in layers}
    for name in client.list_datasets():
        if str(name).startswith(KEPT_LAYER) and name not in wanted:
            client.unpublish_dataset(name)
    futures = []
    for name, layer in wanted.items():
        future = client.get_dataset(name, default=None)
        if future is None:
            client.publish_dataset(future := _sent(client, name, layer), name=name, override=True)
        futures.append(future)
    return futures


@dataclass(frozen=True)
class _Sealed:
    """Compressed, and opaque to Dask, which would otherwise search every list in it for tasks."""

    data: bytes

    @classmethod
    def of(cls, value: object) -> "_Sealed":
        return cls(zlib.compress(pickle.dumps(value), 1))

    def opened(self) -> Any:
        return pickle.loads(zlib.decompress(self.data))


class _WithoutLayers(pickle.Pickler):
    def __init__(self, file: io.BytesIO) -> None:
        super().__init__(file)
        self.layers: dict[str, Layer] = {}  # those that it left out

    def persistent_id(self, value: object) -> str | None:
        return self.layers.setdefault(value.name, value).name if isinstance(value, Layer) else None


class _WithLayers(pickle.Unpickler):
    layers: Mapping[str, Layer]

    def persistent_load(self, name: str) -> Layer:
        return self.layers[name]


def _work(call: _Sealed, job: _Sealed, *layers: _Sealed) -> Any:
    if getattr(_local, "job", None) != job:
        reader = _WithLayers(io.BytesIO(job.opened()))
        reader.layers = {layer.name: layer for layer in map(_Sealed.opened, layers)}
        _local.job, _local.worker = job, Worker(reader.load())
    method, task = call.opened()
    return method(_local.worker, task)
