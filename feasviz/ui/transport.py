"""The routes by which the browser fetches its code and calls Python.

Calls are plain HTTP rather than Streamlit reruns: an answer takes a fraction of the time, can be
streamed and cancelled, and needs no session, so a restarted server carries on where it left off.
The routes are internal to the app and may change in any release.
"""

import asyncio
import re
from collections.abc import AsyncIterator
from functools import partial

import anyio
import streamlit as st
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response, StreamingResponse
from starlette.routing import BaseRoute, Route, WebSocketRoute
from starlette.types import Receive, Scope, Send

from feasviz import limits
from feasviz.errors import SceneError
from feasviz.ui import drag_socket, replies, solvers, stopping, web_files
from feasviz.ui.calls import CALLS, Stream
from feasviz.ui.compression import packed_reply

PREFIX = "_feasviz"

_MOST_BYTES = 2 * limits.FILE_BYTES
"""A file travels as base64, which is a third larger."""
_BRIEF = re.compile(rb'"brief": ?true')
"""Marks the requests of a drag. Parsing a large scene here would hold everyone up."""


def web_path() -> str:
    return f"{PREFIX}/web/{web_files.current().stamp}"


def routes() -> list[BaseRoute]:
    root = "/".join(["", *filter(None, st.get_option("server.baseUrlPath").split("/")), PREFIX])
    return [
        Route(f"{root}/call/{{name}}", _call, methods=["POST"]),
        WebSocketRoute(f"{root}/drag", drag_socket.serve),
        Route(f"{root}/web/{{stamp}}/{{name:path}}", web_files.serve),
    ]


async def _call(request: Request) -> Response:
    # Another site's page cannot send this header without a preflight, which is never granted.
    if request.headers.get("X-Feasviz") != "1":
        return Response(status_code=403)
    body = bytearray()
    try:
        async for chunk in request.stream():
            body += chunk
            if len(body) > _MOST_BYTES:
                return _whole(replies.refusal(SceneError("this is more than the limit of 5 MB")))
    except ClientDisconnect:
        return Response(status_code=400)
    name = request.path_params["name"]
    if name in CALLS and CALLS[name].in_worker:
        return await _from_solver(request, name, bytes(body))
    reply = await run_in_threadpool(replies.reply_to, name, bytes(body))
    return _whole(reply) if isinstance(reply, bytes) else _Streamed(reply)


async def _from_solver(request: Request, name: str, body: bytes) -> Response:
    packed = "gzip" in request.headers.get("Accept-Encoding", "")
    work = partial(packed_reply if packed else replies.reply_to, name, body)
    reply = solvers.pool.submit(work, urgent=bool(_BRIEF.search(body)))
    # The body has been read, so all that can still come is that the browser hung up.
    hanging_up = asyncio.ensure_future(request.receive())
    try:
        await asyncio.wait([reply, hanging_up], return_when=asyncio.FIRST_COMPLETED)
    finally:
        reply.cancel()
        hanging_up.cancel()
    if reply.cancelled():
        return Response(status_code=400)
    try:
        return _whole(reply.result(), {"Content-Encoding": "gzip"} if packed else None)
    except SceneError as error:
        return _whole(replies.refusal(error))


def _whole(content: bytes, headers: dict[str, str] | None = None) -> Response:
    return Response(content, headers=headers, media_type="application/x-ndjson")


class _Streamed(StreamingResponse):
    """However the reply ends, its generator is closed, which is how work is cancelled."""

    def __init__(self, messages: Stream) -> None:
        headers = {"X-Accel-Buffering": "no", "Content-Encoding": "identity"}
        super().__init__(_lines(messages), media_type="application/x-ndjson", headers=headers)
        self._messages = messages

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        try:
            # Left unfinished, so that the browser does not take a part for the whole.
            with stopping.cut_off_on_stop():
                await super().__call__(scope, receive, send)
        finally:
            with anyio.CancelScope(shield=True):
                await run_in_threadpool(self._messages.close)


async def _lines(messages: Stream) -> AsyncIterator[bytes]:
    def following() -> bytes | None:
        try:
            return replies.line(next(messages))
        except StopIteration:
            return None
        except Exception as error:
            return replies.refusal(error)

    while (line := await run_in_threadpool(following)) is not None:
        yield line
