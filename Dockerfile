# One image serves the API, the migration and the workers.
FROM python:3.11.13-slim-bookworm AS build
COPY . /source
RUN python -m venv /opt/windfirm \
    && /opt/windfirm/bin/pip install --no-cache-dir --constraint /source/requirements.lock "/source[netcdf,server]"

FROM python:3.11.13-slim-bookworm
# The wheel of osmium links to libexpat, which the slim image leaves out.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends libexpat1 \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --create-home --uid 10001 windfirm
COPY --from=build /opt/windfirm /opt/windfirm
ENV PATH=/opt/windfirm/bin:$PATH \
    PYTHONUNBUFFERED=1 \
    WINDFIRM_HOME=/home/windfirm/data
USER 10001
WORKDIR /home/windfirm
# Compile the kernels once, and not in each new worker.
RUN python -m windfirm.workflows.precompiling
EXPOSE 8000
HEALTHCHECK --interval=15s --timeout=10s --start-period=60s \
    CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8000); c.request('GET', '/api/v1/ready'); raise SystemExit(c.getresponse().status != 200)"]
CMD ["windfirm", "serve", "--host", "0.0.0.0", "--port", "8000", "--no-browser"]
