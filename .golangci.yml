version: "2"
linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - errorlint
    - gocritic
    - intrange
    - misspell
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  settings:
    # The layers of docs/architecture.md, from the bottom up. Of this module, each may import only
    # what its list allows: itself and the layers below. Other modules are free unless a rule
    # denies them. Tests are exempt.
    depguard:
      rules:
        sys:
          files: ["${config-path}/internal/sys/**", "!$test"]
          list-mode: lax
          deny: &upward
            - pkg: github.com/atoll-solver/atoll
              desc: imports point downward through the layers; see docs/architecture.md
          allow: [&sys github.com/atoll-solver/atoll/internal/sys]
        graph:
          files: ["${config-path}/internal/graph/**", "!$test"]
          list-mode: lax
          deny: *upward
          allow: [&graph github.com/atoll-solver/atoll/internal/graph, *sys]
        kernel:
          files: ["${config-path}/internal/kernel/**", "!$test"]
          list-mode: lax
          deny: *upward
          allow: [&kernel github.com/atoll-solver/atoll/internal/kernel, *graph, *sys]
        problem:
          files: ["${config-path}/internal/problem/**", "!$test"]
          list-mode: lax
          deny: *upward
          allow:
            [&problem github.com/atoll-solver/atoll/internal/problem,
             *kernel, *graph, *sys]
        format:
          files: ["${config-path}/internal/format/**", "!$test"]
          list-mode: lax
          deny: *upward
          allow:
            [&format github.com/atoll-solver/atoll/internal/format,
             *problem, *kernel, *graph, *sys]
        bound:
          files: ["${config-path}/internal/bound/**", "!$test"]
          list-mode: lax
          deny: *upward
          allow:
            [&bound github.com/atoll-solver/atoll/internal/bound,
             *format, *problem, *kernel, *graph, *sys]
        # Search and run, and the programs that are built on them, get a graph and never read one.
        search:
          files: ["${config-path}/internal/search/**", "!$test"]
          list-mode: lax
          deny: *upward
          allow:
            [&search github.com/atoll-solver/atoll/internal/search,
             *bound, *problem, *kernel, *graph, *sys]
        worker:
          files: ["${config-path}/worker/**", "!$test"]
          list-mode: lax
          deny: *upward
          allow:
            [&worker github.com/atoll-solver/atoll/worker,
             *search, *bound, *problem, *kernel, *graph, *sys]
        run:
          files: ["${config-path}/internal/run/**", "!$test"]
          list-mode: lax
          deny: *upward
          allow:
            [&run github.com/atoll-solver/atoll/internal/run,
             &proto github.com/atoll-solver/atoll/proto,
             *search, *bound, *problem, *kernel, *graph, *sys]
        cluster:
          files: ["${config-path}/internal/cluster/**", "!$test"]
          list-mode: lax
          deny: *upward
          allow:
            [&cluster github.com/atoll-solver/atoll/internal/cluster,
             *proto, *run, *worker, *search, *bound, *format, *problem, *kernel, *graph, *sys]
        coordinator:
          files: ["${config-path}/coordinator/**", "!$test"]
          list-mode: lax
          deny: *upward
          allow:
            [&coordinator github.com/atoll-solver/atoll/coordinator,
             *cluster, *proto, *run, *worker, *search, *bound, *problem, *kernel, *graph, *sys]
        island:
          files: ["${config-path}/island/**", "!$test"]
          list-mode: lax
          deny: *upward
          allow:
            [&island github.com/atoll-solver/atoll/island,
             *cluster, *proto, *run, *worker, *search, *bound, *problem, *kernel, *graph, *sys]
        launch:
          files: ["${config-path}/internal/launch/**", "!$test"]
          list-mode: lax
          deny: *upward
          allow:
            [&launch github.com/atoll-solver/atoll/internal/launch,
             *island, *coordinator, *cluster, *proto, *run, *worker, *search, *bound, *format, *problem, *kernel, *graph, *sys]
        view:
          files: ["${config-path}/internal/view/**", "!$test"]
          list-mode: lax
          deny: *upward
          allow:
            [&view github.com/atoll-solver/atoll/internal/view,
             *launch, *island, *coordinator, *cluster, *proto, *run, *worker, *search, *bound, *format, *problem, *kernel, *graph, *sys]
        measure:
          files: ["${config-path}/internal/measure/**", "!$test"]
          list-mode: lax
          deny: *upward
          allow:
            [&measure github.com/atoll-solver/atoll/internal/measure,
             *view, *launch, *island, *coordinator, *cluster, *proto, *run, *worker, *search, *bound, *format, *problem, *kernel, *graph, *sys]
        cli:
          files: ["${config-path}/internal/cli/**", "!$test"]
          list-mode: lax
          deny: *upward
          allow:
            [&cli github.com/atoll-solver/atoll/internal/cli,
             *measure, *view, *launch, *island, *coordinator, *cluster, *proto, *run, *worker, *search, *bound, *format, *problem, *kernel, *graph, *sys]
        algorithms:
          files: ["${config-path}/internal/search/**", "!$test"]
          deny:
            - {pkg: google.golang.org/grpc, desc: &network algorithms know nothing of the network}
            - {pkg: google.golang.org/protobuf, desc: *network}
            - {pkg: go.etcd.io, desc: *network}
            - {pkg: github.com/atoll-solver/atoll/internal/sys/logging, desc: &quiet algorithms do not log}
            - {pkg: github.com/hashicorp/go-hclog, desc: *quiet}
            - {pkg: go.uber.org/zap, desc: *quiet}
            - {pkg: log, desc: *quiet}
        control-plane:
          files: ["${config-path}/coordinator/**", "${config-path}/island/**", "!$test"]
          deny:
            - {pkg: go.etcd.io, desc: &etcd coordinators and islands reach etcd only through interfaces}
            - {pkg: github.com/atoll-solver/atoll/internal/cluster/etcd, desc: *etcd}
            - {pkg: github.com/atoll-solver/atoll/internal/cluster/embedded, desc: *etcd}
            - {pkg: github.com/atoll-solver/atoll/internal/search/algo/, desc: &registry only the registry knows an algorithm by name}
            - {pkg: github.com/atoll-solver/atoll/internal/search/portfolio, desc: *registry}
    misspell:
      locale: US
  exclusions:
    presets: [std-error-handling]
formatters:
  enable: [gofumpt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
