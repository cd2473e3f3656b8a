"""What a browser loads: the built frontend, and the API's documentation. Neither holds any study's data."""

from pathlib import Path
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.responses import FileResponse, HTMLResponse
from fastapi.staticfiles import StaticFiles

from windfirm.api.problems import ApiError
from windfirm.api.routing import PREFIX

DOCS_PATH = f"{PREFIX}/docs"

_DOCS_PAGE = f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Windfirm API</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="{DOCS_PATH}/files/swagger-ui.css">
<main id="docs"></main>
<script src="{DOCS_PATH}/files/swagger-ui-bundle.js"></script>
<script src="{DOCS_PATH}/start.js"></script>
</html>"""
_DOCS_SCRIPT = f'SwaggerUIBundle({{url: "{PREFIX}/openapi.json", dom_id: "#docs", validatorUrl: null}});'


# Python asks the system for these, and the registry of many a Windows machine calls scripts plain text.
_MEDIA_TYPES = {
    ".js": "text/javascript; charset=utf-8",
    ".mjs": "text/javascript; charset=utf-8",
    ".css": "text/css; charset=utf-8",
    ".svg": "image/svg+xml",
    ".png": "image/png",
    ".woff2": "font/woff2",
}


class _Files(StaticFiles):
    def file_response(self, full_path: Any, *args: Any, **kwargs: Any) -> Response:
        response = super().file_response(full_path, *args, **kwargs)
        if isinstance(response, FileResponse) and (media_type := _MEDIA_TYPES.get(Path(full_path).suffix)):
            response.headers["Content-Type"] = media_type
        return response


class _Assets(_Files):
    """Each file's name holds a hash of its content, so a browser may keep it for good."""

    def file_response(self, *args: Any, **kwargs: Any) -> Response:
        response = super().file_response(*args, **kwargs)
        response.headers["Cache-Control"] = "public, max-age=31536000, immutable"
        return response

    async def check_config(self) -> None:
        """The frontend may not have been built: its files are then simply not found."""


def add_pages(app: FastAPI, static_dir: Path) -> None:
    async def frontend(request: Request) -> Response:
        if not (static_dir / "index.html").is_file():
            raise ApiError(
                404, f"The frontend has not been built: run 'make setup'. The API is at {DOCS_PATH}."
            )
        return FileResponse(static_dir / "index.html", media_type="text/html")

    app.add_route("/", frontend)
    app.mount("/assets", _Assets(directory=static_dir / "assets", check_dir=False))
    app.add_route(DOCS_PATH, lambda request: HTMLResponse(_DOCS_PAGE))
    app.add_route(
        f"{DOCS_PATH}/start.js", lambda request: Response(_DOCS_SCRIPT, media_type="text/javascript")
    )
    app.mount(f"{DOCS_PATH}/files", _Files(packages=[("fastapi_offline", "static")]))
