"""The `arma-lab` command."""

import argparse
import errno
import runpy
import socket
import sys
import threading
import time
import webbrowser
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import arma_lab
from arma_lab.locations import ROOT

_BAR = 30
_USUAL_PORTS = range(8501, 8601)
_LOOPBACK_FOR = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="arma-lab", description="Run ARMA Lab in your browser.")
    parser.add_argument(
        "--host",
        default="127.0.0.1",
        metavar="H",
        help="address to listen on (default 127.0.0.1: this computer only; 0.0.0.0: any network)",
    )
    parser.add_argument(
        "--port", type=_port, metavar="N", help="port (default: the first free one from 8501)"
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.add_argument("--version", action="store_true", help="show the version and exit")
    commands = parser.add_subparsers(dest="command", title="other commands")
    _add_export(commands)
    _add_deck(commands)
    _add_site(commands)
    options = parser.parse_args(argv)
    if options.version:
        print(f"{parser.prog} {arma_lab.__version__}")
        parser.exit()
    if options.command:
        _run(
            options.command,
            {"export": _export, "deck": _deck, "site": _site}[options.command],
            options,
        )
        return
    host = options.host.strip("[] ")
    if not host:
        parser.error("--host is empty; use 127.0.0.1 for this computer, or 0.0.0.0 for any network")
    try:
        port = _free_port(host, [options.port] if options.port else _USUAL_PORTS)
    except (OSError, UnicodeError) as error:
        place = f"{host}, port {options.port}" if options.port else host
        parser.exit(1, f"arma-lab: cannot listen on {place}: {error}\n")
    _serve(host, port, open_browser=not options.no_browser)


def _add_export(commands: Any) -> None:
    summary = "save the view in a link as a slide, a figure or numbers"
    command = commands.add_parser(
        "export",
        help=summary,
        description=f"{summary.capitalize()}. The app need not be running.",
        epilog='example: arma-lab export "/?phi=0.8" --panel acf -o acf.pdf',
    )
    command.add_argument(
        "link", metavar="LINK", help="a share link, or its path and query, in quotes"
    )
    command.add_argument(
        "--panel",
        action="append",
        default=[],
        metavar="NAME",
        help="such as acf; repeat it or use commas for several (default: the main panels)",
    )
    command.add_argument(
        "--sweep",
        metavar="KEY",
        help="the slider of an .html slide, or what a .gif moves (default: the first coefficient)",
    )
    command.add_argument(
        "-o",
        "--output",
        action="append",
        required=True,
        type=Path,
        metavar="FILE",
        help=".html, .svg, .png, .pdf, .csv or .gif; repeat it for several",
    )


def _add_deck(commands: Any) -> None:
    summary = "make slides from a lecture file or a lesson"
    command = commands.add_parser(
        "deck",
        help=summary,
        description=f"{summary.capitalize()}. The app need not be running.",
        epilog="example: arma-lab deck roots -o week3.pptx",
    )
    command.add_argument("source", metavar="SOURCE", help="a lecture file, or a lesson's path")
    command.add_argument(
        "-o",
        "--output",
        required=True,
        type=Path,
        metavar="FILE",
        help=".pptx, .pdf, .html or .tex",
    )
    command.add_argument("--template", type=Path, metavar="FILE", help="your own .pptx or .potx")
    command.add_argument(
        "--qr", default="", metavar="URL", help="the app's address, for a QR code on each slide"
    )
    command.add_argument(
        "--notation",
        metavar="NAME",
        help="box-jenkins or shumway-stoffer, for links that name none",
    )


def _add_site(commands: Any) -> None:
    summary = "build the course as a static site, which needs no server"
    command = commands.add_parser(
        "site",
        help=summary,
        description=(
            f"{summary.capitalize()}. The first build fetches Pyodide and NumPy with npm and pip."
        ),
        epilog="example: arma-lab site -o public --lecture week3.md",
    )
    command.add_argument(
        "-o",
        "--output",
        required=True,
        type=Path,
        metavar="FOLDER",
        help="new, empty, or an earlier build",
    )
    command.add_argument(
        "--lecture",
        action="append",
        default=[],
        type=Path,
        metavar="FILE",
        help="a lecture of your own; repeat it for several",
    )
    command.add_argument(
        "--numpy",
        type=Path,
        metavar="WHEEL",
        help="a wheel of NumPy for Pyodide, in place of the one that the build would fetch",
    )


def _site(options: argparse.Namespace) -> list[str]:
    from arma_lab.site.building import build_site

    print("Building the site. The first time takes a minute or two.", file=sys.stderr)
    numpy, remarks = build_site(options.output, options.lecture, options.numpy)
    print(f"The site has {numpy}.")
    print(f'Done. To try it: python -m http.server --bind 127.0.0.1 --directory "{options.output}"')
    return remarks


def _export(options: argparse.Namespace) -> list[str]:
    from arma_lab.export.files import export  # slow to import, and --help does not need it

    return export(options.link, options.output, options.panel, options.sweep)


def _deck(options: argparse.Namespace) -> list[str]:
    from arma_lab.lectures.decks.building import make_deck

    shown = -1

    def report(share: float) -> None:
        nonlocal shown
        # A log file cannot draw over its last line, so it gets only a few.
        if (filled := round(_BAR * share)) >= shown + (
            1 if sys.stderr.isatty() else 6
        ) or shown < 0:
            shown, end = filled, "\r" if sys.stderr.isatty() else "\n"
            print(f"[{'#' * filled:{_BAR}}] {share:4.0%}", end=end, file=sys.stderr, flush=True)

    given = options.source, options.output, options.template, options.qr, options.notation
    remarks = make_deck(*given, report)
    print(f"[{'#' * _BAR}] 100%", file=sys.stderr)
    return remarks


def _run(
    name: str, work: Callable[[argparse.Namespace], list[str]], options: argparse.Namespace
) -> None:
    from arma_lab.scenes.parsing import InputError

    try:
        remarks, status = work(options), 0
    except InputError as error:
        remarks, status = str(error).splitlines(), 1
    except OSError as error:
        remarks, status = [f"Cannot write {error.filename or 'the file'}: {error.strerror}."], 1
    except KeyboardInterrupt:
        remarks, status = ["Stopped."], 130
    for remark in remarks:
        print(f"arma-lab {name}: {remark}", file=sys.stderr)
    if status:
        sys.exit(status)


def _port(text: str) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= 65535:
        raise argparse.ArgumentTypeError(f"must be a whole number from 1 to 65535, not {text!r}")
    return int(text)


def _free_port(host: str, ports: Sequence[int]) -> int:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for port in ports:
        try:
            with socket.create_server((host, port), family=family):
                return port
        except OSError as error:
            if error.errno != errno.EADDRINUSE:
                raise
    raise OSError("it is in use; choose another port with --port")


def _serve(host: str, port: int, *, open_browser: bool) -> None:
    local = _LOOPBACK_FOR.get(host, host)
    url = f"http://[{local}]:{port}" if ":" in local else f"http://{local}:{port}"
    url += "/start"
    print(f"ARMA Lab is starting at {url}  (Ctrl+C stops it)", flush=True)
    if open_browser:
        threading.Thread(target=_open_when_ready, args=(local, port, url), daemon=True).start()
    flags = {
        "server.address": host,
        "server.port": port,
        "server.headless": "true",
        # Streamlit's own greeting asks an outside service for this computer's public address.
        "logger.hideWelcomeMessage": "true",
    }
    options = [f"--{key}={value}" for key, value in flags.items()]
    sys.argv = ["streamlit", "run", str(ROOT / "app.py"), *options]
    runpy.run_module("streamlit", run_name="__main__")  # as `python -m streamlit` does


def _open_when_ready(host: str, port: int, url: str) -> None:
    for _ in range(300):
        try:
            socket.create_connection((host, port), timeout=1).close()
        except OSError:
            time.sleep(0.2)
        else:
            webbrowser.open(url)
            return
