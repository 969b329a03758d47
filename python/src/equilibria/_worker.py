"""The Java process, and the exchange of JSON lines with it."""

from __future__ import annotations

import atexit
import collections
import contextlib
import itertools
import json
import os
import queue
import subprocess
import threading
from typing import Any, Optional

from . import _java, _values
from ._errors import Error, InputError, JavaError

Reply = dict[str, Any]

# A wait without a limit cannot be interrupted on Windows.
WAIT_SECONDS = 0.2
EXIT_SECONDS = 3


class Worker:
    """One run of ``equilibria serve``. Threads of its own read and write, so that Ctrl-C never cuts a line in two."""

    def __init__(self) -> None:
        # In a session of its own it does not get the terminal's Ctrl-C. It ends when its input does.
        self.process = subprocess.Popen(
            _java.command(["serve", "--stop-at-end"]), stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0,
            env=_java.environment(), start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0))
        self._outgoing: queue.SimpleQueue[Optional[bytes]] = queue.SimpleQueue()
        self._waiting: dict[str, queue.SimpleQueue[Reply]] = {}
        self._ended = threading.Event()
        for task in (self._write, self._read):
            threading.Thread(target=task, name="equilibria", daemon=True).start()

    def _write(self) -> None:
        assert self.process.stdin is not None
        with contextlib.suppress(OSError), self.process.stdin as pipe:
            for line in iter(self._outgoing.get, None):
                rest = memoryview(line or b"")
                while rest:
                    rest = rest[pipe.write(rest):]

    def _read(self) -> None:
        assert self.process.stdout is not None
        try:
            with self.process.stdout as pipe, open(pipe.fileno(), "rb", closefd=False) as lines:
                for line in lines:
                    # Options such as JAVA_OPTS=-verbose can make Java itself print here.
                    if line.startswith(b'{"id"') and line.endswith(b"\n"):
                        reply = json.loads(line)
                        waiter = self._waiting.get(reply["id"])
                        if waiter is not None:
                            waiter.put(reply)
        finally:
            self._ended.set()
            self._outgoing.put(None)

    def is_alive(self) -> bool:
        return not self._ended.is_set() and self.process.poll() is None

    def ask(self, name: str, line: bytes) -> Reply:
        """Sends a request and waits for its reply. If the wait is interrupted, the request is stopped."""
        waiter = self._waiting[name] = queue.SimpleQueue()
        try:
            self._outgoing.put(line)
            return self._wait(waiter)
        except KeyboardInterrupt:
            self._outgoing.put(_values.encode({"command": "stop", "of": name}))
            # A stopped sweep first puts its files in order, so that it can be resumed at once.
            with contextlib.suppress(queue.Empty):
                waiter.get(timeout=EXIT_SECONDS)
            raise
        finally:
            del self._waiting[name]

    def _wait(self, waiter: queue.SimpleQueue[Reply]) -> Reply:
        while not (self._ended.is_set() and waiter.empty()):
            with contextlib.suppress(queue.Empty):
                return waiter.get(timeout=WAIT_SECONDS)
        self.close()
        raise JavaError(f"the Java process has ended with code {self.process.returncode}; the next call starts another")

    def close(self) -> None:
        self._outgoing.put(None)
        try:
            self.process.wait(EXIT_SECONDS)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()

    def disown(self) -> None:
        """After a fork, lets go of the parent's worker, whose input would otherwise stay open."""
        if self.process.stdin is not None:
            self.process.stdin.close()


_lock = threading.Lock()
_worker: Optional[Worker] = None
_ids = itertools.count(1)

# The ids of results that Python has dropped. They go out with the next request.
released: collections.deque[str] = collections.deque()


def current() -> Worker:
    global _worker
    with _lock:
        if _worker is None or not _worker.is_alive():
            _worker = Worker()
        return _worker


def ask(request: dict[str, Any]) -> Reply:
    """Returns the reply to a request, or raises its error."""
    name = str(next(_ids))
    dropped = []
    with contextlib.suppress(IndexError):
        while released:
            dropped.append(released.popleft())
    line = _values.encode({"id": name, "release": dropped, **request})
    reply = current().ask(name, line)
    if "error" in reply:
        raise (InputError if reply["cause"] == "input" else Error)(reply["error"])
    return reply


@atexit.register
def close() -> None:
    """Ends the Java process, and frees its memory. The next call starts another."""
    global _worker
    with _lock:
        worker, _worker = _worker, None
    if worker is not None:
        worker.close()


def _after_fork() -> None:
    global _lock, _worker
    if _worker is not None:
        _worker.disown()
    _lock, _worker = threading.Lock(), None


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
