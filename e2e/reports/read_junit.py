"""Prints, as JSON, how many tests of each result junitparser finds in a report."""

import json
import sys
from collections import Counter

from junitparser import JUnitXml


def count(path: str) -> Counter[str]:
    results: Counter[str] = Counter()
    for suite in JUnitXml.fromfile(path):
        own = Counter(type(case.result[0]).__name__.lower() if case.result else "passed" for case in suite)
        stated = (suite.tests, suite.failures, suite.errors, suite.skipped)
        if stated != (own.total(), own["failure"], own["error"], own["skipped"]):
            sys.exit(f"{suite.name} states the totals {stated} and holds {own}")
        results += own
    return results


print(json.dumps(count(sys.argv[1])))
