import socket

import pytest

from arma_lab import cli


@pytest.mark.parametrize("port", ["0", "70000", "abc"])
def test_a_bad_port_is_named(port, capsys):
    with pytest.raises(SystemExit):
        cli.main(["--port", port])
    assert f"1 to 65535, not '{port}'" in capsys.readouterr().err


def test_a_busy_port_is_named(capsys):
    with socket.create_server(("127.0.0.1", 0)) as busy, pytest.raises(SystemExit):
        cli.main(["--port", str(busy.getsockname()[1])])
    assert "in use" in capsys.readouterr().err


def test_it_listens_on_loopback_and_opens_a_browser_there(monkeypatch):
    opened = []

    def serve(module, run_name):
        flags = dict(argument[2:].split("=") for argument in cli.sys.argv[3:])
        assert flags["server.address"] == "127.0.0.1"
        with socket.create_server(("127.0.0.1", int(flags["server.port"]))):
            for thread in cli.threading.enumerate():
                if "_open_when_ready" in thread.name:
                    thread.join(10)

    monkeypatch.setattr(cli.runpy, "run_module", serve)
    monkeypatch.setattr(cli.sys, "argv", [])
    monkeypatch.setattr(cli.webbrowser, "open", opened.append)
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = str(probe.getsockname()[1])
    cli.main(["--port", port, "--no-browser"])
    assert not opened
    cli.main(["--port", port])
    assert opened == [f"http://127.0.0.1:{port}/start"]


def test_the_help_mentions_export(capsys):
    with pytest.raises(SystemExit):
        cli.main(["--help"])
    assert "export" in capsys.readouterr().out
