# From the top of the repository, on Linux or with GOOS=linux:
#
#   make build && docker build -f deploy/Dockerfile -t atoll .

# There is no mkdir in scratch, so the writable directories are copies of this one.
FROM scratch AS empty
WORKDIR /empty

FROM scratch
COPY --from=empty --chown=65532:65532 /empty /tmp
# A new named volume takes its owner from the directory that it covers.
COPY --from=empty --chown=65532:65532 /empty /state
ARG BINARY=bin/atoll
COPY ${BINARY} /usr/local/bin/atoll
USER 65532:65532
# A coloring that has no other place is rescued to the working directory.
WORKDIR /state
EXPOSE 7420
ENTRYPOINT ["/usr/local/bin/atoll"]
CMD ["--help"]
