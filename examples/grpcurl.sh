#!/usr/bin/env bash
# Asks a running negpathd two questions with grpcurl alone, which learns the API by reflection.
# usage: examples/grpcurl.sh [HOST:PORT]
set -euo pipefail
server=${1:-127.0.0.1:50051}

solve() {
  grpcurl -plaintext -d @ "$server" negpath.v1.NegpathService/Solve
}

# The path from a to c, on edges that are given one by one.
solve <<'JSON'
{
  "inline_graph": {"rows": {"edges": [
    {"from": "a", "to": "b", "weight": 4},
    {"from": "b", "to": "c", "decimal": "-1.5"},
    {"from": "a", "to": "c", "weight": 3}]}},
  "question": {"shortest_paths": {"sources": ["a"], "targets": ["c"]}}
}
JSON

# A negative cycle, in the text of a file. It is an answer like any other, with the status OK.
solve <<'JSON'
{
  "graph_text": "from,to,weight\na,b,1\nb,c,-3\nc,a,1\n",
  "question": {"cycle": {}}
}
JSON
