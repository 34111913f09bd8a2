"""The calendar's classes as a release made them, with a `Job` and a dictionary of options. Only `moved` leads here."""

from pathlib import Path
from typing import Any

from ttapc.calendars import day_jobs, period_jobs
from ttapc.planning.options import Options
from ttapc.study.job import Job


class Calendar(period_jobs.PeriodJobs):
    def __init__(self, instance: Any, content: bytes, dated: Any, pattern: Job, options: Any, service: Any = (0, 1440)):
        own = pattern.options(Options().given(options))
        super().__init__(instance, content, dated, own, service, pattern.max_deviation, pattern.detailed)


class DayJobs(day_jobs.DayJobs):
    def __init__(self, folder: Path, pattern: Job, options: Any, *rest: Any, **more: Any):
        super().__init__(folder, pattern.options(Options().given(options)), *rest, **more)
