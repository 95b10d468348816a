FROM stand-in-debian
RUN cp -a /from/wheels /wheels && ln -s /usr/bin/python3 /usr/local/bin/python
ENV PIP_NO_INDEX=1 PIP_FIND_LINKS=/wheels LANG=C.UTF-8
