# negpathd and the negpath command on Debian 12. From the repository's root:
#
#   docker build --file deploy/Dockerfile --tag negpath .
#
# With --build-context programs=build/bin it takes programs that were built on Debian 12 already.
ARG BASE=debian:12-slim

FROM ${BASE} AS toolchain
COPY scripts/packages.txt /packages.txt
RUN apt-get update \
 && sed -n 's/^build //p' /packages.txt \
  | DEBIAN_FRONTEND=noninteractive xargs apt-get install -y --no-install-recommends dpkg-dev

FROM toolchain AS compiled
WORKDIR /source
COPY . .
RUN cmake -S . -B /build -G Ninja -DNEGPATH_TESTS=OFF -DNEGPATH_BATCH=ON \
 && cmake --build /build --parallel "$(nproc)" --target negpath negpathd \
 && cmake --install /build --component runtime --prefix /usr --strip

FROM scratch AS programs
COPY --from=compiled /usr/bin/negpath /usr/bin/negpathd /

# Asks dpkg which packages hold the libraries that the programs link, so that no list can go stale.
FROM toolchain AS dependencies
WORKDIR /package
COPY --from=programs /negpath /negpathd ./
RUN mkdir debian && touch debian/control \
 && dpkg-shlibdeps -O negpath negpathd >substvars \
 && sed 's/^shlibs:Depends=//' substvars >depends

FROM ${BASE}
LABEL org.opencontainers.image.title="negpath" \
      org.opencontainers.image.description="Exact shortest paths with negative weights" \
      org.opencontainers.image.licenses="Apache-2.0"
COPY --from=dependencies /package/depends /usr/share/doc/negpath/depends
RUN apt-get update \
 && DEBIAN_FRONTEND=noninteractive apt-get satisfy -y --no-install-recommends \
      ca-certificates "$(cat /usr/share/doc/negpath/depends)" \
 && apt-get clean && rm -rf /var/lib/apt/lists/* \
 && useradd --uid 10001 --user-group --home-dir /var/lib/negpath --shell /usr/sbin/nologin negpath \
 && install -d -o negpath -g root -m 0770 /var/lib/negpath
COPY LICENSE /usr/share/doc/negpath/
COPY --from=programs /negpath /negpathd /usr/bin/

# On these addresses the server starts only with TLS and credentials, or with --allow-insecure.
ENV NEGPATH_LISTEN=0.0.0.0:50051 \
    NEGPATH_METRICS_LISTEN=0.0.0.0:9464 \
    NEGPATH_DATA_DIR=/var/lib/negpath
# By number, so that Kubernetes can tell that it is not root.
USER 10001:10001
VOLUME /var/lib/negpath
EXPOSE 50051 9464
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s CMD ["negpathd", "--health-check"]
ENTRYPOINT ["negpathd"]
