"""Schedules a project whose jobs have both minimum and maximum time lags.

A maximum lag closes a cycle, which the critical path method cannot handle. As difference
constraints, both kinds are edges, and a plan that cannot be kept is a negative cycle.
"""

from pathlib import Path

import negpath

PLAN = Path(__file__).with_name("house.txt")

with negpath.LocalServer() as server:
    schedule = server.schedule(PLAN, zero="start")
    print("job       earliest  latest  slack")
    for job in sorted(schedule.earliest, key=lambda job: (schedule.earliest[job], job)):
        print(f"{job:9} {schedule.earliest[job]:8} {schedule.latest[job]:7} "
              f"{schedule.slack(job):6}")
    print("critical path:", " > ".join(schedule.earliest.path("handover")))

    # The roofers cannot come before day 21.
    changed = PLAN.read_bytes() + b"roof - start >= 21\n"
    try:
        server.schedule(negpath.File(changed), zero="start")
    except negpath.NegativeCycleError as conflict:
        print(f"\nThe changed plan is {-conflict.cycle.total} days short. These lines conflict:")
        for step in sorted(conflict.cycle.steps, key=lambda step: step.line_number or 0):
            print(f"{step.line_number:4}: {step.line}")
