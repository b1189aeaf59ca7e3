"""Load all that the jobs need, once, before the first of them."""

import gc

from OCP.OSD import OSD_ThreadPool

from partproof.design.units import registry
from partproof.pipeline.jobs import building, evaluating  # noqa: F401
from partproof.solids.step import configure

OSD_ThreadPool.DefaultPool_s(1)  # the workers are the parallelism, and one thread gives the same bytes each time
configure()
registry()
gc.freeze()
