"""Build designs, once or whenever their files are saved."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from threading import Event
from typing import Any

from partproof.design.project import Project
from partproof.errors import InputError, PartproofError, Place, Problem
from partproof.pipeline.build import Build, Task, plan_all, tasks_for
from partproof.pipeline.messages import Progress, Report, quiet
from partproof.pipeline.publishing import staging
from partproof.pipeline.request import Request, Settings, as_texts
from partproof.pipeline.watching import Watcher
from partproof.pipeline.workers import TIME_LIMIT, Workers
from partproof.report import site

Designs = Sequence[Path | str] | Path | str


def build(
    designs: Designs = (),
    *,
    settings: Settings = (),
    out: Path | str | None = None,
    project: Path | str | None = None,
    jobs: int | None = None,
    force: bool = False,
    time_limit: float = TIME_LIMIT,
    progress: Progress = quiet,
) -> dict[str, Any]:
    """Generate and verify designs, given by name or path; all by default. Returns what ``build --json`` prints.

    Raises InputError, with nothing written. A design that fails is reported, not raised.
    """
    with Workers(jobs, time_limit) as workers:
        return Builder.of(designs, settings, out, project, workers, progress).run(force)


def watch(
    designs: Designs = (),
    *,
    settings: Settings = (),
    out: Path | str | None = None,
    project: Path | str | None = None,
    jobs: int | None = None,
    force: bool = False,
    time_limit: float = TIME_LIMIT,
    progress: Progress = quiet,
    stop: Event | None = None,
) -> Iterator[dict[str, Any] | PartproofError]:
    """Build now and after each save, until ``stop`` is set. Yields each build's outcome, or its error."""
    with Workers(jobs, time_limit) as workers:
        builder = Builder.of(designs, settings, out, project, workers, progress)
        requests = builder.requests()  # a design that does not exist is not worth waiting for
        workers.run("the CAD kernel", "pipeline.jobs.warm:configure")
        watcher = Watcher(builder.project, requests, builder.out)
        for _ in watcher.saves(stop):
            outcome: dict[str, Any] | PartproofError
            try:
                outcome = builder.run(force)
                watcher.follow(builder.requests())
            except PartproofError as error:
                outcome = error
            force = False
            yield outcome


@dataclass(frozen=True)
class Builder:
    project: Project
    designs: Sequence[Path | str]
    settings: tuple[str, ...]
    out: Path
    workers: Workers
    progress: Progress

    @classmethod
    def of(
        cls,
        designs: Designs,
        settings: Settings,
        out: Path | str | None,
        project: Path | str | None,
        workers: Workers,
        progress: Progress,
    ) -> "Builder":
        found = Project.find(project)
        named = [designs] if isinstance(designs, Path | str) else list(designs)
        return cls(found, named, as_texts(settings), found.output(out), workers, progress)

    def requests(self) -> list[Request]:
        paths = self.project.select(self.designs)
        if taken := [path for path in paths if path.stem.lower() in site.RESERVED]:
            raise InputError(Problem("has a name that the report needs", "Rename it.", Place(str(taken[0]))))
        return [Request(self.project.for_design(path), path, self.settings) for path in paths]

    def run(self, force: bool = False) -> dict[str, Any]:
        tasks = tasks_for(self.requests(), self.out, force)
        plan_all(tasks, self.workers, self.progress)
        set_aside: list[Path] = []
        if not all(task.is_current for task in tasks) or not site.is_current(self.out, _reports(tasks)):
            with staging(self.out, lambda text: self.progress(text, 0, 1)) as scratch:
                Build(self.out, scratch, self.workers, site.PRESENTER, force).run(tasks, self.progress)
                set_aside = [path for task in tasks for path in task.set_aside]
                set_aside += site.update(self.out, _reports(tasks), scratch)
        changes = {
            task.request.name: {"unchanged": task.is_current, "rebuilt": task.rebuilt, "moved": task.moved}
            for task in tasks
        }
        ok = all(report["ok"] for report in _reports(tasks))
        outcome = {"ok": ok, "out": str(self.out), "designs": _reports(tasks), "changes": changes}
        return outcome | {"set_aside": list(map(str, set_aside))}


def _reports(tasks: list[Task]) -> list[Report]:
    return [task.report for task in tasks if task.report]
