"""Compares the validation reports of turtle12 and pySHACL on generated cases.

Where they differ, pySHACL runs again with its known departures from the specification corrected.
The difference counts as explained only if the reports are then the same.
"""

import argparse
import sys
from collections import Counter

from rdflib import SH, XSD

from cases import BASE, ON_PATHS, ON_SHAPES, ON_VALUES, Case
from corrections import CORRECTIONS, corrected
from reports import from_pyshacl, from_turtle12, n_triples

CASES_IN_A_BATCH = 100
MOST_SHOWN = 5
# With fewer cases, a component may have no result by chance.
CASES_FOR_ALL_COMPONENTS = 2000


def main():
    parser = argparse.ArgumentParser(prog="tests/differential/run", description=__doc__)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--cases", type=int, default=10_000, help="how many seeds")
    options = parser.parse_args()
    seeds = range(options.first, options.first + options.cases)
    outcomes, components, unexplained = Counter(), Counter(), []
    for start in range(0, len(seeds), CASES_IN_A_BATCH):
        cases = [Case(seed) for seed in seeds[start : start + CASES_IN_A_BATCH]]
        ours, theirs = from_turtle12(cases), attempt(cases)
        components.update(result.component for own in ours.values() for result in own.elements())
        for case in cases:
            own = ours[case.seed]
            if own == theirs[case.seed]:
                outcomes["the same results" if own else "both find no violation"] += 1
            elif reason := explain(case, own):
                outcomes[f"the same after correcting {reason}"] += 1
            else:
                unexplained.append(case.seed)
                if len(unexplained) <= MOST_SHOWN:
                    show(case, own)
    for outcome, count in outcomes.most_common():
        print(f"{count:6}  {outcome}")
    print(f"{len(unexplained):6}  unexplained", *unexplained[:50])
    print(f"turtle12 gave {components.total()} results.")
    unseen = unseen_components(components) if len(seeds) >= CASES_FOR_ALL_COMPONENTS else []
    if unseen:
        print("No result came from:", *unseen)
    return 1 if unexplained or unseen else 0


def attempt(cases):
    """pySHACL's results by seed. A case at which it raises an error has that in their place."""
    try:
        return from_pyshacl(cases)
    except Exception as error:
        if len(cases) == 1:
            return {cases[0].seed: Counter([repr(error)])}
        halves = cases[: len(cases) // 2], cases[len(cases) // 2 :]
        found = [(half, attempt(half)) for half in halves]
        return {case.seed: results[case.seed] for half, results in found for case in half}


def explain(case, ours):
    def agrees(corrections):
        with corrected(corrections):
            return attempt([case])[case.seed] == ours

    if not agrees(CORRECTIONS):
        return None
    return next((own.__name__ for own in CORRECTIONS if agrees([own])), "several of these")


def show(case, ours):
    with corrected(CORRECTIONS):
        theirs = attempt([case])[case.seed]
    lines = [f"Seed {case.seed}", n_triples(case.shapes), n_triples(case.data)]
    lines += [f"only turtle12: {result}" for result in (ours - theirs).elements()]
    lines += [f"only pySHACL:  {result}" for result in (theirs - ours).elements()]
    text = "\n".join(lines).replace(f"{BASE}{case.seed}/", "")
    print(text.replace(str(SH), "sh:").replace(str(XSD), "xsd:"), end="\n\n")


def unseen_components(components):
    names = [*ON_VALUES, *ON_PATHS, *ON_SHAPES, "qualifiedMinCount", "qualifiedMaxCount", "sparql"]
    seen = {component.lower() for component in components}
    names.remove("property")
    return [name for name in names if f"<{SH}{name}ConstraintComponent>".lower() not in seen]


if __name__ == "__main__":
    sys.exit(main())
