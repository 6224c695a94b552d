# Built from an unpacked release archive: docker build -f helm/Dockerfile -t waymark .
ARG BASE=debian:12-slim
FROM ${BASE}

# The JDK's packages need the folder of manuals, which slim images lack.
RUN mkdir -p /usr/share/man/man1 \
 && apt-get update \
 && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends openjdk-17-jre-headless libcap2-bin \
 && rm -rf /var/lib/apt/lists/*

RUN useradd --uid 10001 --user-group --home-dir /var/lib/waymark --shell /usr/sbin/nologin waymark \
 && install -d -o waymark -g waymark -m 0700 /var/lib/waymark

# A user who is not root loses a container's capabilities with its first program, unless that file has them too.
# As the first program, this copy of setpriv hands them on to Java. It gains none that the container was not given.
RUN install -D /usr/bin/setpriv /usr/local/libexec/waymark/setpriv \
 && setcap cap_net_raw,cap_net_bind_service=p /usr/local/libexec/waymark/setpriv

COPY lib /opt/waymark/lib
COPY examples /opt/waymark/examples
COPY waymark /opt/waymark/waymark
# The first run archives the classes, which shortens every start.
RUN chmod -R a+rX /opt/waymark \
 && ln -s /opt/waymark/waymark /usr/local/bin/waymark \
 && waymark --version

USER 10001:10001
WORKDIR /var/lib/waymark
EXPOSE 8080 9090 4189
ENTRYPOINT ["/opt/waymark/waymark"]
CMD ["--help"]
