"""The two failures that a user is shown without a traceback. Anything else is a program fault."""

import errno
from collections.abc import Iterable
from difflib import get_close_matches


class TbflowError(Exception):
    """A failure whose message gives the place, the cause and the fix."""

    exit_code = 1


class InputError(TbflowError, ValueError):
    """A file, option or value cannot be used as it stands."""

    exit_code = 2


class SolverError(TbflowError, RuntimeError):
    """The input is valid, but a numerical method did not reach an answer."""


def explain(error: TbflowError | OSError) -> TbflowError:
    """The system's refusal to read or write, as a message for the user."""
    if isinstance(error, TbflowError):
        return error
    place = f"{error.filename}: " if error.filename else ""
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return TbflowError(
            f"{place}the disk or your quota is full. Free some space and run the same command."
        )
    return InputError(f"{place}{error.strerror or error}. Check the path and its permissions.")


def suggest(name: str, known: Iterable[str]) -> str:
    """The fix for an unknown name: the nearest known one, or else the list."""
    names = list(known)
    by_case = {candidate.casefold(): candidate for candidate in names}
    close = get_close_matches(name.casefold(), by_case, n=1)
    if close:
        return f'Did you mean "{by_case[close[0]]}"?'
    if not names:
        return "None is declared."
    shown = ", ".join(names[:30]) + (", ..." if len(names) > 30 else "")
    return f"Choose from: {shown}."
