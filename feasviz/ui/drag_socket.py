"""The WebSocket over which a drag's moves are answered. The browser's half is state/drag-socket.js.

The page sends every move without waiting. Of those that arrive while one is being solved, only the
newest is solved next. So the solver waits neither for the network nor for the page's painting.
A request is the JSON of a `solve` call. A reply is the request's number, a space, and its JSON.
"""

import asyncio
from contextlib import suppress
from functools import partial
from urllib.parse import urlsplit

from starlette import status
from starlette.websockets import WebSocket, WebSocketDisconnect, WebSocketState

from feasviz.errors import SceneError
from feasviz.ui import replies, solvers

MOST_CHARACTERS = 1 << 16
"""Of a request. A page sends a larger scene as an ordinary call."""

Moves = asyncio.Queue[tuple[int, str]]


async def serve(socket: WebSocket) -> None:
    # A socket has no preflight, so any site's page could open one.
    if urlsplit(socket.headers.get("Origin", "")).netloc != socket.headers.get("Host"):
        await socket.close(status.WS_1008_POLICY_VIOLATION)
        return
    await socket.accept()
    newest: Moves = asyncio.Queue(1)
    answering = asyncio.create_task(_answer(socket, newest))
    try:
        await _listen(socket, newest)
    finally:
        answering.cancel()
    if socket.client_state == WebSocketState.CONNECTED:
        await socket.close(status.WS_1009_MESSAGE_TOO_BIG)


async def _listen(socket: WebSocket, newest: Moves) -> None:
    """Until the page hangs up, or sends too much."""
    count = 0
    while (message := await socket.receive())["type"] != "websocket.disconnect":
        request = message.get("text") or ""
        if len(request) > MOST_CHARACTERS:
            return
        count += 1
        if newest.full():
            newest.get_nowait()
        newest.put_nowait((count, request))


async def _answer(socket: WebSocket, newest: Moves) -> None:
    with suppress(WebSocketDisconnect):
        while True:
            number, request = await newest.get()
            work = partial(replies.reply_to, "solve", request.encode())
            try:
                reply = await solvers.pool.submit(work, urgent=True)
            except SceneError as error:
                reply = replies.refusal(error)
            await socket.send_text(f"{number} {reply.decode()}")
