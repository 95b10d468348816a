FROM stand-in-debian
RUN cp -a /from/postgres /opt/postgres && useradd --uid 999 --user-group postgres \
    && install -d -o postgres -g postgres -m 0700 /var/lib/postgresql/data && mkdir /docker-entrypoint-initdb.d
COPY postgres.sh /usr/local/bin/docker-entrypoint.sh
RUN chmod 0755 /usr/local/bin/docker-entrypoint.sh
ENV PATH=/opt/postgres/bin:$PATH PGDATA=/var/lib/postgresql/data LANG=C.UTF-8
STOPSIGNAL SIGINT
ENTRYPOINT ["docker-entrypoint.sh"]
CMD ["postgres"]
