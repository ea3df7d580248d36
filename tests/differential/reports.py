"""This module runs both validators on a batch of cases, and reads their reports into one form."""

import os
import subprocess
import tempfile
from collections import Counter, defaultdict
from pathlib import Path
from typing import NamedTuple

import pyshacl
import rdflib
from rdflib import RDF, SH, BNode, Graph, Literal

from cases import BASE


class Result(NamedTuple):
    component: str
    shape: str
    focus: str
    path: str
    value: str
    severity: str
    constraint: str
    messages: str


def from_turtle12(cases):
    with tempfile.TemporaryDirectory() as folder:
        for name, triples in zip(["shapes.nt", "data.nt"], union(cases)):
            Path(folder, name).write_text(n_triples(triples), encoding="utf-8")
        report = turtle12(folder, "validate --shapes shapes.nt --format turtle data.nt")
        # rdflib's Turtle parser changes the lexical forms of numbers, and its N-Triples parser does not.
        Path(folder, "report.ttl").write_text(report, encoding="utf-8")
        # pySHACL turns this on again whenever it runs.
        rdflib.NORMALIZE_LITERALS = False
        return read(Graph().parse(data=turtle12(folder, "expand report.ttl"), format="nt"), cases)


def from_pyshacl(cases):
    shapes, data = (graph_of(triples) for triples in union(cases))
    _, report, _ = pyshacl.validate(data, shacl_graph=shapes, inplace=True)
    if not isinstance(report, Graph):
        raise report
    return read(report, cases)


def turtle12(folder, command):
    program = Path(os.environ["TURTLE12_BIN"]).resolve()
    run = subprocess.run([program, *command.split()], cwd=folder, capture_output=True, encoding="utf-8")
    if run.returncode not in (0, 1) or not run.stdout:
        raise SystemExit(f"`turtle12 {command}` exited with {run.returncode}:\n{run.stderr[:4000]}")
    return run.stdout


def union(cases):
    return [own for case in cases for own in case.shapes], [own for case in cases for own in case.data]


def graph_of(triples):
    graph = Graph(bind_namespaces="core")
    for triple in triples:
        graph.add(triple)
    return graph


def n_triples(triples):
    return "".join(f"{' '.join(map(spell, triple))} .\n" for triple in triples)


def spell(term):
    if not isinstance(term, Literal):
        return term.n3()
    text = str(term).replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")
    suffix = f"@{term.language}" if term.language else f"^^<{term.datatype}>" if term.datatype else ""
    return f'"{text}"{suffix}'


def read(report, cases):
    """Each seed's results. Only a message that a shape gives is the same for all validators."""
    with_message = {shape for case in cases for shape, name, _ in case.shapes if name == SH.message}
    results = defaultdict(Counter)
    nodes = list(report.objects(None, SH.result))
    (conforms,) = report.objects(None, SH.conforms)
    assert conforms.value == (not nodes), "sh:conforms contradicts the results"
    for node in nodes:

        def field(name):
            return ", ".join(sorted(describe(own) for own in report.objects(node, SH[name])))

        shape = report.value(node, SH.sourceShape)
        names = ["sourceConstraintComponent", "sourceShape", "focusNode"]
        result = Result(
            *map(field, names),
            path=describe_path(report, report.value(node, SH.resultPath)),
            value=field("value"),
            severity=field("resultSeverity"),
            constraint=field("sourceConstraint"),
            messages=field("resultMessage") if shape in with_message else "",
        )
        results[int(shape.removeprefix(BASE).split("/")[0])][result] += 1
    return results


def describe(term):
    return "[]" if isinstance(term, BNode) else spell(term)


def describe_path(report, node):
    if not isinstance(node, BNode):
        return spell(node) if node else ""
    if (node, RDF.first, None) in report:
        return f"( {' '.join(describe_path(report, part) for part in report.items(node))} )"
    ((kind, inner),) = report.predicate_objects(node)
    return f"[ {spell(kind)} {describe_path(report, inner)} ]"
