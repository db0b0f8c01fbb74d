# An IGUANA 4 suite. The runner fills in each $$name, once for one client and
# once for several.
datasets:
  - name: "graph"

connections:
  - name: "store"
    endpoint: "$url"
    dataset: "graph"

tasks:
  - type: "stresstest"
    warmupWorkers:
      - type: "SPARQLProtocolWorker"
        connection: "store"
        queries:
          path: "$queries"
        requestType: "get query"
        acceptHeader: "application/sparql-results+json"
        parseResults: false
        timeout: "${timeout}s"
        completionTarget:
          number: $warmup
    workers:
      - type: "SPARQLProtocolWorker"
        number: $clients
        connection: "store"
        queries:
          path: "$queries"
        requestType: "get query"
        acceptHeader: "application/sparql-results+json"
        parseResults: false
        timeout: "${timeout}s"
        completionTarget:
          number: $mixes

metrics:
  - type: "AES"
  - type: "NoQ"
  - type: "QMPH"
  - type: "AvgQPS"
  - type: "PAvgQPS"
    penalty: $penalty

storages:
  - type: "csv file"
    directory: "$results"
