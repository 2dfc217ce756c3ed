"""Routes an electric van, which uses energy uphill and gains some back downhill.

The path of least energy may be one that the van cannot drive: the battery can neither run empty on
the way up nor hold more than its capacity on the way down.
"""

from pathlib import Path

import negpath

ROADS = Path(__file__).with_name("valley.csv")
CAPACITY = 10

with negpath.LocalServer() as server:
    roads = server.upload(ROADS)
    print("least energy:", server.path(roads, "depot", "market"))

    for charge in (10, 6, 5):
        print(f"\nleaving with {charge} kWh:")
        try:
            route = server.path(roads, "depot", "market", battery=CAPACITY, charge=charge)
        except negpath.NoPathError:
            print("  the market is out of range")
            continue
        for step in route.steps:
            print(f"  {step.tail} > {step.head}, {step.charge} kWh left")
