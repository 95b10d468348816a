FROM stand-in-debian
RUN cp -a /from/java /opt/java && cp -a /from/jars /opt/kafka && useradd --uid 1000 appuser \
    && install -d -o appuser /var/lib/kafka/data /etc/kafka/default /etc/kafka/mounted /etc/kafka/final
COPY kafka.sh /start.sh
RUN chmod -R a+rX /start.sh /opt
USER appuser
CMD ["bash", "/start.sh"]
