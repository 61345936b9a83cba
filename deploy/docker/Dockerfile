# Build from the top of the unpacked distribution:
#   docker build -f docker/Dockerfile -t rollcall .
FROM eclipse-temurin:17-jre

COPY bin /opt/rollcall/bin
COPY lib /opt/rollcall/lib
COPY THIRD-PARTY.txt /opt/rollcall/

# Only /tmp is written to, so any user will do and the rest may be read-only.
ENV PATH=/opt/rollcall/bin:$PATH
ENV ROLLCALL_HOME=/tmp/rollcall
ENV XDG_CACHE_HOME=/tmp/cache
WORKDIR /etc/rollcall
USER 10001

# The cluster, and the API with the dashboard.
EXPOSE 7355 7356

ENTRYPOINT ["rollcall"]
CMD ["diagnose", "--random", "1000", "--dead-count", "10"]
