"""The command's options and its help."""

import argparse
import sys
from typing import NoReturn

from famsched import __version__
from famsched.exact import Time, positive
from famsched.reading.errors import MAX_BYTES, MAX_DIGITS, MAX_LINES, quoted
from famsched.reading.options import DATE_ORDERS, DECIMAL_MARKS, ROLES, SECONDS
from famsched.solver import METHODS

_METHODS = "\n".join(f"  {name:<13}{line}" for name, line in METHODS.items())
_EPILOGUE = f"""\
examples:
  famsched solve jobs.csv
  famsched solve jobs.xlsx --unit h --plot plan.svg
  famsched solve lots.csv --column family=Coating --column release=none
  famsched solve jobs.csv --time-limit 10 --format csv > plan.csv
  famsched check jobs.csv plan.csv

a table of jobs, as CSV, TSV or .xlsx:
  job,family,release,processing
  T1,tile,0,7
  V1,vase,5,2.5

methods:
{_METHODS}

limits: {MAX_LINES:,} lines, {MAX_BYTES // 10**6} MB, {MAX_DIGITS:,} digits in a number
exit codes: 0 done, 1 the checked schedule is infeasible, 2 bad input
"""


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"famsched: error: {message}\nTry '{self.prog} --help'.\n")


def _positive(text: str) -> Time:
    try:
        return positive(text, "it")
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _column(text: str) -> tuple[str, str]:
    role, _, name = text.partition("=")
    if role.strip().lower() not in ROLES or not name.strip():
        raise argparse.ArgumentTypeError(
            f"{quoted(text)} is not ROLE=NAME, where ROLE is one of {', '.join(ROLES)}"
        )
    return role.strip().lower(), name


def parse(argv: list[str] | None) -> argparse.Namespace:
    """Return the arguments, or print help or an error and raise SystemExit."""
    parser = _Parser(
        prog="famsched",
        description="Schedule jobs in batches on one machine, to finish as early as\n"
        "possible. A batch holds one family, and lasts as long as its longest job.",
        epilog=_EPILOGUE,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument(
        "--version", action="version", version=f"famsched {__version__}"
    )
    commands = parser.add_subparsers(dest="command", required=True, title="commands")

    def command(name: str, purpose: str) -> argparse.ArgumentParser:
        return commands.add_parser(
            name,
            help=purpose,
            description=f"{purpose.capitalize()}.",
            epilog=_EPILOGUE,
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )

    solve = command("solve", "find a schedule for a table of jobs")
    add = solve.add_argument
    add("jobs", metavar="FILE", help="the table of jobs, or - for standard input")
    add("--method", choices=METHODS, default="auto", metavar="M", help="default: auto")
    add("--epsilon", type=_positive, metavar="E", help="the error allowed to ptas")
    add(
        "--format",
        choices=("table", "json", "csv"),
        default="table",
        help="default: table",
    )
    add("--plot", metavar="OUT.svg", help="also draw a Gantt chart")

    check = command("check", "say why a schedule is infeasible, or how good it is")
    add = check.add_argument
    add("jobs", metavar="JOBS", help="the table of jobs, or - for standard input")
    add("schedule", metavar="SCHEDULE", help="as from solve --format csv, or -")

    for each in solve, check:
        each.add_argument(
            "--time-limit",
            type=_positive,
            metavar="S",
            help="stop solving after S seconds, as Ctrl-C does, with the best so far",
        )
        add = each.add_argument_group(
            "reading (an error says when one is needed)"
        ).add_argument
        add(
            "--column",
            type=_column,
            action="append",
            default=[],
            metavar="ROLE=NAME",
            help="the header for job, family, release or processing; or none",
        )
        add("--unit", choices=SECONDS, help="of the durations, if releases are dates")
        add("--decimal", choices=DECIMAL_MARKS, help="the decimal mark, for 1,200")
        add("--dates", choices=DATE_ORDERS, help="the order, for 03/04/2026")
        add("--encoding", metavar="NAME", help="of a text file, such as cp1250")
        add("--sheet", metavar="NAME", help="of a workbook")

    if not (sys.argv[1:] if argv is None else argv):
        parser.exit(2, parser.format_help())
    args = parser.parse_args(argv)
    if len(set(args.column)) > len(dict(args.column)):
        parser.error("--column gives one role two different columns")
    return args
