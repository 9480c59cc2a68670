"""Starts the server that the first argument names on loopback, with each hash, and logs in."""

import contextlib
import getpass
import json
import pathlib
import socket
import subprocess
import sys
import tempfile
import time


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return str(probe.getsockname()[1])


@contextlib.contextmanager
def serving(port, *command):
    server = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    try:
        for _ in range(300):
            if server.poll() is not None:
                raise RuntimeError(f"{command[0]} refused to start")
            with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                break
            time.sleep(0.1)
        yield
    finally:
        server.terminate()
        server.wait()


def mosquitto(folder, stored, password):
    port = free_port()
    (folder / "passwd").write_text(f"alice:{stored}\n")
    settings = [f"listener {port} 127.0.0.1", f"password_file {folder}/passwd", f"user {getpass.getuser()}"]
    (folder / "conf").write_text("\n".join([*settings, "allow_anonymous false\n"]))
    with serving(port, "mosquitto", "-c", folder / "conf"):
        login = ["mosquitto_pub", "-h", "127.0.0.1", "-p", port, "-u", "alice", "-P", password, "-t", "a", "-n"]
        return subprocess.run(login, capture_output=True).returncode == 0


def redis(folder, stored, password):
    port = free_port()
    (folder / "acl").write_text(f"user alice on {stored} +@all\n")
    options = ["--bind", "127.0.0.1", "--port", port, "--dir", folder, "--aclfile", folder / "acl"]
    with serving(port, "redis-server", *options):
        login = ["redis-cli", "-h", "127.0.0.1", "-p", port, "AUTH", "alice", password]
        return subprocess.run(login, capture_output=True).stdout.strip() == b"OK"


def verdict(question):
    with tempfile.TemporaryDirectory() as folder:
        return globals()[sys.argv[1]](pathlib.Path(folder), question["hash"], question["password"])


print(json.dumps([verdict(question) for question in json.load(sys.stdin)]))
