# From the root of the checkout: docker build -f deploy/Dockerfile -t ropetwin:0.1.0 .
FROM eclipse-temurin:17-jdk AS build
WORKDIR /src
COPY . .
RUN deploy/make-archive /tmp/out && mkdir /opt/ropetwin && tar -xzf /tmp/out/*.tar.gz -C /opt/ropetwin --strip-components=1

FROM eclipse-temurin:17-jre
COPY --from=build /opt/ropetwin /opt/ropetwin
RUN useradd --uid 10001 --home-dir /nonexistent --no-create-home ropetwin && install -d -o 10001 -g 0 -m 0770 /data /archive
USER 10001
ENV PATH=/opt/ropetwin:$PATH ROPETWIN_DATA=/data ROPETWIN_HOST=0.0.0.0
WORKDIR /data
VOLUME /data
EXPOSE 8080 1883
HEALTHCHECK --start-period=60s CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /health HTTP/1.0\\r\\n\\r\\n' >&3 && grep -q '^HTTP/1.. 200' <&3"]
ENTRYPOINT ["ropetwin"]
CMD ["serve"]
