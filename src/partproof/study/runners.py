"""Hand a sweep's points to this machine's workers."""

from collections.abc import Generator, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from itertools import islice
from typing import Any

from partproof.errors import BuildError
from partproof.pipeline.workers import Workers
from partproof.study.answers import Answer, Extras
from partproof.study.grid import Point

JOB = "study.point:work_out"
Answers = Generator[tuple[Point, Answer], None, None]


def run_here(points: Iterator[Point], extras: Extras, workers: Workers) -> Answers:
    """In the order of finishing. Few points wait at a time, so memory does not grow with the sweep."""
    running: dict[Future[Any], Point] = {}
    while True:
        for point in islice(points, 2 * workers.count - len(running)):
            running[workers.submit(JOB, point.request, extras)] = point
        if not running:
            return
        for future in wait(running, return_when=FIRST_COMPLETED).done:
            point = running.pop(future)
            yield point, collected(workers, future, point.request.name)


def collected(workers: Workers, future: Future[Any], design: str) -> Answer:
    try:
        answer: Answer = workers.result(future, design)
    except BuildError as error:  # a crash or the time limit
        return Answer("error", str(error))
    return answer
