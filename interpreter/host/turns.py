"""One thread at a time runs Lisp in an interpreter."""

from threading import RLock, get_ident

from interpreter.host.cancelling import this_thread


class Turn:
    """The right to run Lisp. A job can be interrupted only while it has one."""

    def __init__(self) -> None:
        self._lock = RLock()
        self._holder: int | None = None

    def is_mine(self) -> bool:
        return self._holder == get_ident()

    def take(self) -> None:
        if not self.is_mine():
            self._lock.acquire()
            self._holder = get_ident()
        if job := this_thread.job:
            job.enter_lisp(self)

    def give_up(self) -> None:
        """This does nothing if the thread was interrupted before it got its turn."""
        try:
            if job := this_thread.job:
                job.leave_lisp(self)
        finally:
            if self._holder == get_ident():
                self._holder = None
                self._lock.release()
