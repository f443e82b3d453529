"""What is raised at a limit. A run that meets one ends as `limit`."""


class LimitReached(Exception):
    """A performance went past a limit, which the message names."""


class Runaway(LimitReached):
    """It grew too large to report on, so its outcome has no storage."""
