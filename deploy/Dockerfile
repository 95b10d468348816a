# One image for every service. Build it from the repository's root: docker build -f deploy/Dockerfile .
FROM python:3.11.13-slim-bookworm AS build
WORKDIR /source
COPY pyproject.toml README.md LICENSE NOTICE ./
COPY schemas schemas
COPY libs libs
COPY services services
COPY src src
COPY tools tools
COPY deploy/constraints.txt ./
RUN python -m venv /opt/skontro && /opt/skontro/bin/pip install --no-cache-dir --constraint constraints.txt .
COPY deploy/healthcheck.py deploy/set_up.py deploy/make_reader.py /opt/skontro/
COPY ops/prometheus /opt/skontro/ops/prometheus
COPY ops/grafana /opt/skontro/ops/grafana
# COPY keeps the checkout's modes, which under umask 077 let only root read.
RUN chmod -R a+rX /opt/skontro

FROM python:3.11.13-slim-bookworm
# A new volume takes the owner of the folder that it is mounted on.
RUN useradd --uid 10001 --user-group --no-create-home --home-dir /var/lib/skontro skontro \
    && install -d -o skontro -g skontro -m 0700 /var/lib/skontro \
    && install -d -o skontro -g skontro -m 0755 /run/skontro/postgres /run/skontro/reader /run/skontro/grafana \
        /run/skontro/ops/prometheus /run/skontro/ops/grafana/provisioning /run/skontro/ops/grafana/dashboards
COPY --from=build /opt/skontro /opt/skontro
ENV PATH=/opt/skontro/bin:$PATH PYTHONUNBUFFERED=1 SKONTRO_DATA=/var/lib/skontro
USER 10001:10001
WORKDIR /var/lib/skontro
EXPOSE 8080 9878 9879
ENTRYPOINT ["skontro"]
CMD ["--help"]
