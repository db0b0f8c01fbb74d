"""The benchmark's client, against a server that sends scripted bytes."""

import socket
import threading
from contextlib import closing

import pytest

from bench.client import Client

OK = b"HTTP/1.1 200 OK\r\n"
CHUNKED = OK + b"Transfer-Encoding: chunked\r\n\r\n"


def get(reply):
    with socket.create_server(("127.0.0.1", 0)) as listener:

        def answer():
            with listener.accept()[0] as connection:
                connection.recv(4096)
                connection.sendall(reply)

        threading.Thread(target=answer, daemon=True).start()
        url = f"http://127.0.0.1:{listener.getsockname()[1]}/"
        with closing(Client()) as client:
            return bytes(client.get(url, "ASK {}", 60).body)


@pytest.mark.parametrize(
    "reply",
    [
        OK + b"Content-Length: 3\r\n\r\nabc",
        CHUNKED + b"1\r\na\r\n2;x=y\r\nbc\r\n0\r\n\r\n",
        OK + b"\r\nabc",
    ],
)
def test_every_framing(reply):
    assert get(reply) == b"abc"


@pytest.mark.parametrize(
    "reply",
    [
        OK + b"Content-Length: 4\r\n\r\nabc",
        CHUNKED + b"3\r\nabc\r\n",
        CHUNKED + b"6\r\na\r\n0\r\n\r\n",
    ],
)
def test_a_cut_answer_is_an_error(reply):
    with pytest.raises(ConnectionError):
        get(reply)


def test_silence_is_a_timeout():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        url = f"http://127.0.0.1:{listener.getsockname()[1]}/"
        with pytest.raises(TimeoutError):
            Client().get(url, "ASK {}", 0.05)
