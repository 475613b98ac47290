"""The onlevel command. Each command imports what it needs, so that --help answers at once."""

# ruff: noqa: PLC0415
import codecs
import gc
import io
import re
import sys
from pathlib import Path
from typing import Annotated

import typer

from onlevel import __version__
from onlevel.common.streams import Outlasting
from onlevel.errors import OnlevelError, UsageError

DEFAULT_EXAMPLE = "fa_nl_2007"
# For output whose encoding lacks them, as cp1252 does.
PLAIN_SIGNS = {"\N{MINUS SIGN}": "-", "\N{MULTIPLICATION SIGN}": "x", "\N{SQUARE ROOT}": "sqrt"}

app = typer.Typer(
    help="Ratemaking exhibits from a folder of spreadsheets. Start with: onlevel init FOLDER",
    epilog="Exit status: 0 on success, 1 for bad input or a failed build, 2 for bad usage.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _size(text: str | None) -> str | None:
    if text is None or re.fullmatch(r"(?i)[1-9][0-9]{0,5}(\.[0-9]+)? ?[MGT]i?B", text):
        return text
    raise typer.BadParameter("give a size such as 500MB or 2GB.")


def _print_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"onlevel {__version__}")
        raise typer.Exit


Folder = Annotated[
    Path,
    typer.Argument(metavar="FOLDER", exists=True, file_okay=False, help="Holds the input files."),
]
Built = Annotated[
    Path, typer.Argument(metavar="FOLDER", exists=True, help="A built folder, or its database.")
]
Scenario = Annotated[str | None, typer.Option(metavar="NAME", help="Default: base.")]
Schema = Annotated[
    str | None, typer.Option(metavar="NAME", help="Of the marts, if a database has several builds.")
]
ShowAll = Annotated[bool, typer.Option("--all", help="List every finding and scenario.")]
Verbose = Annotated[bool, typer.Option("--verbose", "-v", help="Show the log as it runs.")]
Fresh = Annotated[bool, typer.Option("--fresh", help="Ignore all that earlier runs have kept.")]
MemoryLimit = Annotated[
    str | None,
    typer.Option(
        metavar="SIZE", callback=_size, help="DuckDB's memory, such as 2GB. It spills to disk."
    ),
]


@app.callback()
def common_options(
    _version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    pass


@app.command()
def init(
    folder: Annotated[
        Path, typer.Argument(metavar="FOLDER", file_okay=False, help="Made if it is not there.")
    ],
    workbook: Annotated[
        bool, typer.Option("--workbook", help="One xlsx file, with a sheet for each input.")
    ] = False,
    empty: Annotated[
        bool, typer.Option("--empty", help="Only the headers. A workbook also gets a guide.")
    ] = False,
    records: Annotated[
        bool, typer.Option("--records", help="A synthetic book of policy and claim records.")
    ] = False,
    classes: Annotated[
        bool,
        typer.Option("--classes", help="Synthetic records with rating variables and a manual."),
    ] = False,
    manual: Annotated[
        bool,
        typer.Option("--manual", help="An invented auto manual, with its steps and a small book."),
    ] = False,
    example: Annotated[
        str | None,
        typer.Option(metavar="CODE", help=f"The example to copy. Default: {DEFAULT_EXAMPLE}."),
    ] = None,
) -> None:
    """Write example inputs to start from. Never overwrites a file."""
    from onlevel import synthetic
    from onlevel.commands import starter
    from onlevel.headline import counted

    records = records or classes
    if empty and example:
        raise UsageError("Give --empty or --example, not both.")
    if records and (empty or example):
        raise UsageError("Give --records or --classes without --empty or --example.")
    if manual and (records or empty or example or workbook):
        raise UsageError("Give --manual without any other option.")
    if manual:
        written = starter.copy(folder, synthetic.MANUAL)
    else:
        if records:
            tables = synthetic.tables(synthetic.Book(vehicles=60_000 if classes else 0))
        elif empty:
            tables = starter.empty_tables()
        else:
            tables = starter.example_tables(example or DEFAULT_EXAMPLE)
        written = starter.write(folder, tables, as_workbook=workbook)
    typer.echo(f"Wrote {counted(len(written), 'file')} in {folder}: {', '.join(written)}")
    if records:
        typer.echo("The records are synthetic: no policy or claim in them is real.")
    if manual:
        typer.echo("The manual and its policies are invented.")
    typer.echo(f"Next, {'fill in your rows and ' if empty else ''}run onlevel build on the folder.")


@app.command("map")
def map_files(folder: Folder) -> None:
    """Draft sources.yml for files as they are, and show the first rows. Never overwrites."""
    from onlevel.commands.drafting import map_folder

    for line in map_folder(folder):
        typer.echo(line)


@app.command()
def check(
    folder: Folder,
    show_all: ShowAll = False,
    verbose: Verbose = False,
    memory_limit: MemoryLimit = None,
    fresh: Fresh = False,
) -> None:
    """Report every problem in the inputs. Writes nothing in FOLDER."""
    from onlevel.commands.build import Options, check_folder
    from onlevel.commands.display import Display

    check_folder(
        folder, Display(show_all=show_all, verbose=verbose), Options(memory_limit, fresh=fresh)
    )


@app.command()
def build(
    folder: Folder,
    show_all: ShowAll = False,
    verbose: Verbose = False,
    memory_limit: MemoryLimit = None,
    reports: Annotated[bool, typer.Option(help="Draw the PDF, workbook and web report.")] = True,
    keep_going: Annotated[
        bool, typer.Option("--keep-going", help="Build the coverages that have no errors.")
    ] = False,
    fresh: Fresh = False,
) -> None:
    """Compute the exhibits, and write them to FOLDER/output."""
    from onlevel.commands.build import Options, build_folder, refuse_left_out
    from onlevel.commands.display import Display

    display = Display(show_all=show_all, verbose=verbose)
    options = Options(memory_limit, reports=reports, keep_going=keep_going, fresh=fresh)
    refuse_left_out(build_folder(folder, display, options))


@app.command()
def serve(
    folder: Folder,
    port: Annotated[int, typer.Option(min=0, max=65535, help="Default: any free one.")] = 0,
    browser: Annotated[bool, typer.Option(help="Open the address in a browser.")] = True,
    memory_limit: MemoryLimit = None,
) -> None:
    """Open the workbench: see the data, make selections, and watch the indication move."""
    from onlevel.workbench import serve_folder

    serve_folder(folder, port, opens_browser=browser, memory_limit=memory_limit)


@app.command()
def report(
    source: Built,
    filing: Annotated[str | None, typer.Option(metavar="CODE", help="Default: each.")] = None,
    scenario: Scenario = None,
    output: Annotated[
        Path | None,
        typer.Option(metavar="FOLDER", file_okay=False, help="Default: the build's output folder."),
    ] = None,
    for_filing: Annotated[
        bool, typer.Option("--for-filing", help="A PDF and a workbook without the working papers.")
    ] = False,
    rate_pages: Annotated[
        bool, typer.Option("--rate-pages", help="A PDF of the proposed manual alone.")
    ] = False,
    schema: Schema = None,
) -> None:
    """Draw the PDF, workbook and web report again, for any scenario."""
    from onlevel.commands import built

    for line in built.report(
        source,
        filing,
        scenario,
        output,
        for_filing=for_filing,
        rate_pages=rate_pages,
        schema=schema,
    ):
        typer.echo(line)


@app.command()
def explain(
    source: Built,
    segment: Annotated[str | None, typer.Argument(metavar="[SEGMENT]")] = None,
    coverage: Annotated[str | None, typer.Argument(metavar="[COVERAGE]")] = None,
    exhibit: Annotated[
        str | None, typer.Option(metavar="NAME", help="Default: rate_level.")
    ] = None,
    column: Annotated[
        str | None, typer.Option(metavar="NAME", help="Default: the indication.")
    ] = None,
    period: Annotated[
        str | None, typer.Option("--period", "--year", metavar="YEAR", help="Default: total.")
    ] = None,
    territory: Annotated[str | None, typer.Option(metavar="CODE", help="Default: total.")] = None,
    row_key: Annotated[str | None, typer.Option(metavar="KEY", help="Any further key.")] = None,
    filing: Annotated[
        str | None, typer.Option(metavar="CODE", help="If there are several.")
    ] = None,
    scenario: Scenario = None,
    depth: Annotated[int | None, typer.Option(min=0, help="Steps to follow. Default: all.")] = None,
    schema: Schema = None,
) -> None:
    """Show how a figure was reached, down to the inputs. A wrong key lists the valid ones."""
    from onlevel.commands import built

    keys = {"segment": segment, "coverage": coverage, "territory": territory, "period": period}
    keys |= {"row_key": row_key, "filing": filing, "scenario": scenario, "schema": schema}
    for line in built.explain(source, keys | {"exhibit": exhibit, "column": column}, depth):
        typer.echo(line)


@app.command()
def rate(
    folder: Folder,
    policy_id: Annotated[str, typer.Argument(metavar="POLICY_ID", help="As the book spells it.")],
    filing: Annotated[str | None, typer.Option(metavar="CODE", help="Default: each.")] = None,
    scenario: Scenario = None,
    segment: Annotated[str | None, typer.Option(metavar="CODE", help="Default: each.")] = None,
    memory_limit: MemoryLimit = None,
) -> None:
    """Show each step of one policy's premium, under the present and the proposed manual."""
    from onlevel.commands.display import Display
    from onlevel.commands.rate import print_policy
    from onlevel.commands.rate.steps import Choice

    choice = Choice(policy_id.strip(), filing, scenario, segment)
    print_policy(folder, choice, Display(), memory_limit)


@app.command()
def compare(
    source: Built,
    start: Annotated[
        str,
        typer.Argument(
            metavar="FROM", help="A scenario, a filing, or filing:scenario. Alone, a newer folder."
        ),
    ],
    end: Annotated[str | None, typer.Argument(metavar="[TO]", help="Another.")] = None,
    filing: Annotated[
        str | None, typer.Option(metavar="CODE", help="Whose scenarios are meant.")
    ] = None,
    old: Annotated[
        str | None, typer.Option("--from", metavar="NAME", help="Of two folders: the old side.")
    ] = None,
    new: Annotated[
        str | None, typer.Option("--to", metavar="NAME", help="Of two folders: the new side.")
    ] = None,
    schema: Schema = None,
) -> None:
    """Show two sets of indications side by side, and split their difference by driver.

    Give OLD_FOLDER NEW_FOLDER, or FOLDER FROM TO for two scenarios or filings of one folder.
    """
    from onlevel.commands.compare import print_comparison, print_folders

    if end is None and Path(start).exists():
        print_folders([source, Path(start)], [old, new], filing, schema)
    elif end is None:
        raise UsageError(f'There is no folder "{start}". Give two folders, or FOLDER FROM TO.')
    elif old or new:
        raise UsageError("--from and --to are for two folders. Leave them out here.")
    else:
        print_comparison(source, start, end, filing, schema)


@app.command("next")
def next_review(
    folder: Annotated[
        Path,
        typer.Argument(metavar="FOLDER", exists=True, file_okay=False, help="The last review."),
    ],
    new_folder: Annotated[Path, typer.Argument(metavar="NEW_FOLDER", help="New, or empty.")],
    effective: Annotated[
        str, typer.Option(metavar="DATE", help="When the new review's rates start: 2026-07-01.")
    ],
    scenario: Annotated[
        str | None, typer.Option(metavar="NAME", help="The one that was approved. Default: base.")
    ] = None,
    took_effect: Annotated[
        str | None,
        typer.Option(metavar="DATE", help="When the last change did. Default: as it was filed."),
    ] = None,
    valuation: Annotated[
        str | None,
        typer.Option(metavar="DATE", help="Of the new data. Default: the last, whole years on."),
    ] = None,
) -> None:
    """Start the next review from this one. Never overwrites."""
    from onlevel.commands.next import start_next
    from onlevel.commands.next.dates import Asked

    for line in start_next(
        folder, new_folder, Asked.of(effective, took_effect, valuation), scenario
    ):
        typer.echo(line)


def _spelt_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    letter = error.object[error.start]
    return PLAIN_SIGNS.get(letter) or ascii(letter)[1:-1], error.start + 1


def main() -> None:
    # Modules and documents are mostly objects that stay, which the collector would keep revisiting.
    gc.set_threshold(100_000)
    codecs.register_error("onlevel", _spelt_out)
    for name in ("stdout", "stderr"):
        if isinstance(stream := getattr(sys, name), io.TextIOWrapper):
            # A label may hold letters that the console's encoding lacks.
            lasting = Outlasting(stream.buffer, stream.encoding, "onlevel", line_buffering=True)
            setattr(sys, name, lasting)
    try:
        app(prog_name="onlevel")
    except OnlevelError as error:
        typer.echo(str(error), err=True)
        sys.exit(error.exit_status)
    except OSError as error:
        where = f"{error.filename}: " if error.filename else ""
        typer.echo(f"Stopped. {where}{error.strerror or error}.", err=True)
        sys.exit(1)
