"""Reads a log with pandas, dates parsed: `pandas_log.py FILE 1 ROWS`. Only the reading is timed."""

import json
import resource
import sys
import time

import pandas

begun = time.process_time()
log = pandas.read_csv(sys.argv[1], parse_dates=["arrival"])
steady = time.process_time() - begun
answer = (log["arrival"].max() - log["arrival"].min()).total_seconds() + log["talk"].sum()
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(json.dumps({"answer": answer, "steady": steady, "peak_kib": peak}))
