"""Imported first by the process that forks the workers, to set it up before the kernel loads."""

import os
import signal

signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to answer, even during the import
for _library in ("OPENBLAS", "MKL"):
    os.environ[f"{_library}_NUM_THREADS"] = "1"  # the workers are the parallelism
