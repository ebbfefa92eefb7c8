"""Sees a request that came through a reverse proxy as its browser sent it."""

from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Receive, Scope, Send

from hub.link.addresses import is_loopback

_SIGNS = ("forwarded", "via", "x-forwarded-for", "x-forwarded-host", "x-forwarded-proto", "x-real-ip")
_SOMEONE = "behind the proxy"


class BehindProxy:
    """These headers can be believed without a list of proxies, because none of them gains its sender anything.

    The host and scheme shape only the sender's own cookie and links, and another site's page cannot set them. The
    address is taken only from a proxy on this machine, whose clients must never pass for someone at the hub.
    """

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http":
            said = Headers(scope=scope)
            # Left to itself nginx adds no header, but it speaks HTTP/1.0, as no browser does.
            if scope["http_version"] == "1.0" or any(sign in said for sign in _SIGNS):
                scope = _as_sent(dict(scope), said)
        await self._app(scope, receive, send)


def _as_sent(scope: Scope, said: Headers) -> Scope:
    def values(name: str) -> list[str]:
        return [one.strip() for one in ",".join(said.getlist(name)).split(",")]

    if values("x-forwarded-proto")[0].lower() == "https":
        scope["scheme"] = "https"
    if host := values("x-forwarded-host")[0]:
        MutableHeaders(scope=scope)["host"] = host
    if scope.get("client") and is_loopback(scope["client"][0]):
        # The last is the one that the proxy wrote. Those before it are whatever its client claimed.
        address = values("x-forwarded-for")[-1]
        scope["client"] = (address if address and not is_loopback(address) else _SOMEONE, 0)
    return scope
