"""Imported first by the process that forks the workers, to set it up and load the kernel."""

import gc
import importlib
import os
import signal
import sys
from types import ModuleType

signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to answer, even during the import
for _library in ("OPENBLAS", "MKL"):
    os.environ[f"{_library}_NUM_THREADS"] = "1"  # the workers are the parallelism
gc.disable()  # until a worker starts: imports leave no garbage worth the search

# OCP imports all of VTK only to learn that it is there. CadQuery imports the few modules that it uses by itself.
sys.modules["vtk"] = ModuleType("vtk")
try:
    importlib.import_module("cadquery")
finally:
    del sys.modules["vtk"]
