"""Web servers on loopback with the habits of real hosts. Each has the site at /course/."""

import getpass
import mimetypes
import re
import socket
import subprocess
import threading
import time
from contextlib import contextmanager
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urlsplit

from tools.launch import free_port

NGINX = Path("/usr/sbin/nginx")


@dataclass
class Host:
    folder: Path
    has_index: bool = True
    drops_slashes: bool = False
    untyped: tuple[str, ...] = ()
    instead: dict = field(default_factory=dict)
    """By the end of a path: a status, or a function of the file's bytes."""
    sent: list[str] = field(default_factory=list)
    address: str = ""

    def answer(self, target):
        path, query = urlsplit(target)[2:4]
        if self.drops_slashes and (bare := re.sub(r"/(index\.html)?$", "", path)) != path:
            return 301, {"Location": f"{bare}?{query}".rstrip("?")}, b""
        file = self.folder / path.removeprefix("/course").lstrip("/")
        if file.is_dir():
            if not self.has_index:
                return 403, {}, b"Forbidden"
            file /= "index.html"
        if not path.startswith("/course") or not file.is_file():
            return 404, {}, b"Not found"
        name = file.relative_to(self.folder).as_posix()
        change = next((own for end, own in self.instead.items() if name.endswith(end)), bytes)
        if isinstance(change, int):
            return change, {}, b"No"
        self.sent.append(name)
        kind = None if name.endswith(self.untyped) else mimetypes.guess_type(name)[0]
        headers = {"Content-Type": kind or "application/octet-stream"}
        return 200, headers | {"Cache-Control": "max-age=600"}, change(file.read_bytes())


@contextmanager
def hosting(folder, **habits):
    host = Host(folder, **habits)

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            status, headers, body = host.answer(self.path)
            self.send_response(status)
            for name, value in (headers | {"Content-Length": str(len(body))}).items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_):
            return

    class Server(ThreadingHTTPServer):
        request_queue_size = 64

        def handle_error(self, *_):
            """A browser may hang up."""

    with Server(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        host.address = f"http://127.0.0.1:{server.server_port}/course"
        try:
            yield host
        finally:
            server.shutdown()


@contextmanager
def stock_nginx(folder, scratch):
    """The installed settings, but for the port, the root, the user and where nginx writes."""
    port = free_port()
    site = Path("/etc/nginx/sites-available/default").read_text()
    site = re.sub(r"listen \[::\].*", "", site).replace("listen 80", f"listen 127.0.0.1:{port}")
    kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    spools = "".join(f"{kind}_temp_path {scratch}/{kind};" for kind in kinds)
    settings = Path("/etc/nginx/nginx.conf").read_text()
    for stock, own in {
        "user www-data;": f"user {getpass.getuser()};",
        "/run/": f"{scratch}/",
        "/var/log/nginx/": f"{scratch}/",
        "include /etc/nginx/conf.d/*.conf;": spools,
        "include /etc/nginx/sites-enabled/*;": site.replace("/var/www/html", str(folder.parent)),
    }.items():
        assert stock in settings
        settings = settings.replace(stock, own)
    (scratch / "nginx.conf").write_text(settings)
    command = [NGINX, "-c", scratch / "nginx.conf", "-e", "stderr", "-g", "daemon off;"]
    with subprocess.Popen(command) as server:
        try:
            while server.poll() is None and not _listens(port):
                time.sleep(0.05)
            yield f"http://127.0.0.1:{port}/course"
        finally:
            server.terminate()


def _listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
