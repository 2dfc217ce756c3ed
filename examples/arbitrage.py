"""Watches exchange rates for an arbitrage: trades that end with more than they began with.

The market is uploaded once. Each new quote is a small update, which the server checks for a cycle
whose rates multiply to more than one.
"""

import negpath

# One unit of the first currency buys this much of the second.
RATES = [
    ("USD", "EUR", 0.92), ("EUR", "USD", 1.086),
    ("USD", "GBP", 0.79), ("GBP", "USD", 1.265),
    ("EUR", "GBP", 0.858), ("GBP", "EUR", 1.164),
    ("USD", "JPY", 149.5), ("JPY", "USD", 0.00668),
    ("EUR", "JPY", 162.4), ("JPY", "EUR", 0.00615),
]

QUOTES = [
    ("09:00:01", {("USD", "JPY"): 149.6}),
    ("09:00:02", {("EUR", "GBP"): 0.862, ("GBP", "EUR"): 1.159}),
    ("09:00:03", {("GBP", "USD"): 1.26, ("USD", "GBP"): 0.792}),
]


def route(cycle: negpath.Cycle) -> str:
    """A cycle may start anywhere; this one starts at its first currency in the alphabet."""
    currencies = cycle.nodes[:-1]
    start = currencies.index(min(currencies))
    return " > ".join(currencies[start:] + currencies[:start + 1])


with negpath.LocalServer() as server:
    market = server.upload(negpath.Edges.from_rows(RATES, rates=True))
    for time, quotes in QUOTES:
        if market.update(reweight=quotes).cycle is None:
            print(time, "no arbitrage")
            continue
        for fee in ("0%", "0.05%", "0.2%"):
            best = server.best_cycle(market, fee=fee)
            if best and best.total > 1:
                print(time, f"at a fee of {fee}, {route(best)} turns 1 into {best.total:.6f}")
            else:
                print(time, f"at a fee of {fee}, nothing is left")
