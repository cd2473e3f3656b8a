"""The web application, put together."""

from fastapi import FastAPI
from fastapi.middleware.gzip import GZipMiddleware

from windfirm import __version__
from windfirm.api.envelope import Envelope
from windfirm.api.openapi import DESCRIPTION, Api
from windfirm.api.origins import SameOriginOnly
from windfirm.api.pages import add_pages
from windfirm.api.problems import answer_with_problems
from windfirm.api.routes import (
    accounts,
    audit,
    base_map,
    calibration,
    edits,
    exports,
    field_reports,
    imports,
    layers,
    metrics,
    reports,
    run_results,
    runs,
    schemes,
    service,
    session,
    species,
    storage,
    storms,
    studies,
    terrain,
    wind,
)
from windfirm.api.routing import PREFIX, GuardedRoute
from windfirm.api.shared_reads import SharedReads
from windfirm.config import Config
from windfirm.runs.dispatch import Dispatcher
from windfirm.store.database import Database

ROUTERS = [
    studies.router,
    imports.router,
    wind.router,
    base_map.router,
    terrain.router,
    layers.router,
    species.router,
    edits.router,
    calibration.router,
    runs.router,
    run_results.router,
    reports.router,
    storms.router,
    field_reports.router,
    schemes.router,
    exports.router,
    session.router,
    accounts.router,
    audit.router,
    storage.router,
    service.router,
    metrics.router,
]


def create_api() -> FastAPI:
    """The routes alone, which is enough for their OpenAPI document."""
    routes = [route for router in ROUTERS for route in router.routes]
    if unguarded := [route for route in routes if not isinstance(route, GuardedRoute)]:
        raise TypeError(f"{unguarded} must be made with api_router, which guards them")
    return Api(
        title="Windfirm",
        version=__version__,
        description=DESCRIPTION,
        routes=routes,
        openapi_url=f"{PREFIX}/openapi.json",
        docs_url=None,
        redoc_url=None,
    )


def create_app(config: Config, database: Database, dispatcher: Dispatcher) -> FastAPI:
    app = create_api()
    app.state.config, app.state.database, app.state.dispatcher = config, database, dispatcher
    app.state.reads = SharedReads(database)
    add_pages(app, config.static_dir)
    answer_with_problems(app)
    app.add_middleware(GZipMiddleware, minimum_size=1024, compresslevel=5)
    app.add_middleware(SameOriginOnly, loopback_only=not config.login_required)
    app.add_middleware(Envelope, tile_url=config.tile_url)
    return app
