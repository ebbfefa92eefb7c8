"""The OpenAPI document, made from the routes and the table of commands."""

from dataclasses import dataclass
from importlib.metadata import version
from typing import Any

from fastapi import APIRouter
from fastapi.openapi.utils import get_openapi

from hub.views.public import Shape
from hub.web.api.command_schemas import Choices, command_schemas

Json = dict[str, Any]
_Responses = dict[int | str, Json]
_ERRORS = {
    401: "No valid token",
    403: "This login may not, or the request came from another site's page",
    409: "The rules refuse it. Nothing changed.",
    413: "The body is over 64 kB",
    422: "Malformed. The error names the field.",
    429: "This login has too many requests waiting, or streams open",
    503: "The hub's loop did not answer. A command may yet be carried out: retry with the same id.",
    507: "The hub's disk is failing",
}
_OF_EVERY_ROUTE = (401, 403, 429, 503, 507)


@dataclass(frozen=True)
class Error(Shape):
    error: str
    """The cause, in words for a person."""


def errors(*statuses: int) -> _Responses:
    """These, and those of every route that needs a login."""
    return {one: {"model": Error, "description": _ERRORS[one]} for one in sorted({*statuses, *_OF_EVERY_ROUTE})}


def named(name: str) -> Json:
    return {"$ref": f"#/components/schemas/{name}"}


def body(schemas: dict[str, Json]) -> Json:
    """By media type. The routes read their own bodies, to stop at the limit and to name a fault plainly."""
    return {"requestBody": {"required": True, "content": {kind: {"schema": one} for kind, one in schemas.items()}}}


def events_of(name: str) -> _Responses:
    data = {"type": "string", "contentMediaType": "application/json", "contentSchema": named(name)}
    event = {"type": "object", "required": ["data"], "properties": {"data": data}}
    return {
        200: {"description": f"Each event's data is an {name}", "content": {"text/event-stream": {"schema": event}}}
    }


def document(routes: APIRouter, choices: Choices) -> Json:
    made = get_openapi(
        title="Hotzone",
        version=version("hotzone"),
        description="Who is still inside? Later releases may add fields, commands, alarm kinds and statuses.",
        routes=routes.routes,
    )
    for methods in made["paths"].values():
        for operation in methods.values():
            operation["operationId"] = operation["summary"].lower()
    made["components"]["schemas"] |= command_schemas(choices)
    bearer = {"type": "http", "scheme": "bearer", "description": "From: hotzone token"}
    made["components"]["securitySchemes"] = {"token": bearer}
    return made | {"security": [{"token": []}]}
