"""What every server of pages starts from: safe headers, the static files, errors as JSON, and signing in."""

from pathlib import Path

from fastapi import FastAPI, Request, Response
from fastapi.responses import FileResponse, JSONResponse, RedirectResponse
from fastapi.staticfiles import StaticFiles
from starlette.exceptions import HTTPException

from hub.store.database import StoreError
from hub.store.setup import Setup
from hub.web.access import Access, SafeHeaders
from hub.web.login_routes import add_pin_route
from hub.web.proxy import BehindProxy

STATIC = Path(__file__).parent / "static"


def signed_in_app(setup: Setup, front_page: str) -> FastAPI:
    """Its `state.access` says who is asking."""
    app = FastAPI(openapi_url=None)
    app.add_middleware(SafeHeaders)
    app.add_middleware(BehindProxy)
    app.mount("/static", StaticFiles(directory=STATIC))
    access = app.state.access = Access(setup)
    add_pin_route(app, setup, access)

    @app.exception_handler(StoreError)
    async def not_stored(request: Request, error: StoreError) -> Response:
        return JSONResponse({"error": f"The hub's disk is failing: {error}"}, 507)

    @app.exception_handler(HTTPException)
    async def failed(request: Request, error: HTTPException) -> Response:
        return JSONResponse({"error": error.detail}, error.status_code, error.headers)

    @app.get("/")
    async def front(request: Request) -> Response:
        if "token" not in request.query_params:
            return FileResponse(STATIC / front_page)
        # Redirected, so that the token does not stay in the address bar.
        response = RedirectResponse("/", 303)
        signed_in = access.sign_in(request.query_params["token"].strip(), request, response)
        return response if signed_in else RedirectResponse("/?refused", 303)

    return app
