apiVersion: v2
name: negpath
description: A gRPC service for exact shortest paths with negative weights
type: application
version: 0.1.0
appVersion: 0.1.0
kubeVersion: ">=1.25.0-0"
keywords: [graph, shortest-paths, grpc]
annotations:
  licenses: Apache-2.0
