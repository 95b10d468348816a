"""The responses of the routes, for the OpenAPI description."""

from typing import Any

from pydantic import TypeAdapter

from skontro_console.processor import Outcome

Responses = dict[int | str, dict[str, Any]]


def _answer(description: str, schema: dict[str, Any]) -> dict[str, Any]:
    """With a ready schema, since FastAPI would build a model's anew for each route and slow the start."""
    return {"description": description, "content": {"application/json": {"schema": schema}}}


_PROBLEM = {"type": "object", "properties": {"detail": {"type": "string"}}, "required": ["detail"]}
_OUTCOME = TypeAdapter(Outcome).json_schema()

REFUSALS: Responses = {
    401: _answer("No operator has this token", _PROBLEM),
    403: _answer("The operator lacks the role", _PROBLEM),
    422: _answer("A field is unknown, missing or impossible", _PROBLEM),
    503: _answer("The log or Postgres is down, or the console is starting", _PROBLEM),
}
BAD_BODY: Responses = {400: _answer("The request is not JSON", _PROBLEM), 413: _answer("It is too large", _PROBLEM)}
OUTCOMES: Responses = BAD_BODY | {
    200: _answer("Done", _OUTCOME),
    202: _answer("On record and sent, but not yet answered by every partition", _OUTCOME),
    409: _answer("Refused, and on record as refused", _OUTCOME),
}
CSV: Responses = {200: {"content": {"text/csv": {"schema": {"type": "string"}}}}}
ROWS: Responses = {
    200: {
        "content": CSV[200]["content"]
        | {"application/json": {"schema": {"type": "array", "items": {"type": "object"}}}}
    }
}
