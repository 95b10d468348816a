FROM stand-in-debian
RUN cp /from/prometheus /bin/prometheus && install -d -o nobody /prometheus
USER nobody
WORKDIR /prometheus
ENTRYPOINT ["/bin/prometheus"]
