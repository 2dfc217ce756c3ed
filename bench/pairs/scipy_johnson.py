"""Times SciPy's Johnson on columns that negpath_measure_pairs dumped, and prints the runs as JSON.

usage: scipy_johnson.py COLUMNS VERTICES ROUNDS
"""

import json
import sys
import time

import numpy
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import johnson


def main(path: str, vertices: int, rounds: int) -> int:
    columns = numpy.fromfile(path, dtype=numpy.int64)
    tails, heads, weights = numpy.split(columns[:-vertices**2], 3)
    proven = columns[-vertices**2:].reshape(vertices, vertices)
    truth = numpy.where(proven == numpy.iinfo(numpy.int64).max, numpy.inf, proven)
    # A matrix would add up parallel edges, so it gets only the lightest of them.
    order = numpy.argsort(weights)
    kept = order[numpy.unique((tails * vertices + heads)[order], return_index=True)[1]]
    matrix = csr_matrix((weights[kept].astype(float), (tails[kept], heads[kept])),
                        shape=(vertices, vertices))
    runs = []
    for _ in range(rounds):
        start = time.perf_counter()
        distances = johnson(matrix)
        runs.append(time.perf_counter() - start)
        if not numpy.array_equal(distances, truth):
            print("SciPy's answer differs from the proven one", file=sys.stderr)
            return 1
    print(json.dumps({"scipy": runs}))
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3])))
