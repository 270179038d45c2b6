"""The command `famsched`."""

from famsched.cli.arguments import parse
from famsched.cli.commands import run_check, run_solve
from famsched.cli.terminal import open_closed_streams, say


def main(argv: list[str] | None = None) -> int:
    """Run the command with these arguments, or the process's. Return the exit code."""
    open_closed_streams()
    try:
        args = parse(argv)
        return run_solve(args) if args.command == "solve" else run_check(args)
    except SystemExit as stop:
        return int(stop.code or 0)
    except OSError as error:
        say(
            "error",
            f"{error.filename}: {error.strerror}" if error.filename else str(error),
        )
    except ValueError as error:
        say("error", str(error))
    except MemoryError:
        say("error", "there is not enough memory for this table")
    except KeyboardInterrupt:
        say("error", "interrupted")
        return 130
    return 2
