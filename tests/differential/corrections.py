"""Each correction here mends one departure of pySHACL from the SHACL Recommendation.

A correction yields what to replace in pySHACL. Its comment says what the specification asks.
"""

import operator
from contextlib import ExitStack, contextmanager
from unittest.mock import patch

from pyshacl import shape
from pyshacl.constraints import constraint_component
from pyshacl.constraints.core import property_pair_constraints as pairs
from pyshacl.constraints.core import string_based_constraints as strings
from pyshacl.constraints.core import value_range_constraints as ranges
from pyshacl.constraints.sparql import sparql_based_constraint_components as components
from pyshacl.helper import expression_helper, path_helper, sparql_query_helper
from pyshacl.rdfutil import clone
from rdflib import RDF, SH, XSD, BNode, Literal

NUMBERS = {XSD.integer, XSD.decimal, XSD.double, XSD.byte}
# The others in SPARQL's table of operators. Both validators add dates, as its section 17.3.1 allows.
ORDERED = {XSD.string, XSD.boolean, XSD.dateTime, XSD.date}


def comparisons():
    """4.3, 4.5.3 and 4.5.4 ask for a result unless SPARQL's `<` or `<=` is true, and so also where
    the two cannot be compared. pySHACL orders IRIs, tagged texts and unlike literals,
    and stops at a blank node.
    """

    def kind(term):
        if not isinstance(term, Literal) or term.ill_typed or term.language:
            return None
        datatype = term.datatype or XSD.string
        return "number" if datatype in NUMBERS else datatype if datatype in ORDERED else None

    def holds(left, test, right):
        return kind(left) and kind(left) == kind(right) and test(left.value, right.value)

    def in_range(test):
        def evaluate(self, bound, data, values):
            failed = [(focus, own) for focus in values for own in values[focus] if not holds(own, test, bound)]
            return bool(failed), [self.make_v_result(data, focus, value_node=own) for focus, own in failed]

        return evaluate

    def in_order(test):
        def evaluate(self, values, others, data, focus):
            failed = [own for own in values for other in others if not holds(own, test, other)]
            return bool(failed), [self.make_v_result(data, focus, value_node=own) for own in failed]

        return evaluate

    yield ranges.MinExclusiveConstraintComponent, "_evaluate_min_rule", in_range(operator.gt)
    yield ranges.MinInclusiveConstraintComponent, "_evaluate_min_rule", in_range(operator.ge)
    yield ranges.MaxExclusiveConstraintComponent, "_evaluate_max_rule", in_range(operator.lt)
    yield ranges.MaxInclusiveConstraintComponent, "_evaluate_max_rule", in_range(operator.le)
    yield pairs.LessThanConstraintComponent, "_compare_lt", in_order(operator.lt)
    yield pairs.LessThanOrEqualsConstraintComponent, "_compare_ltoe", in_order(operator.le)


def length_of_blank_nodes():
    """4.4.1 asks for a result for a blank node. pySHACL lets one pass `sh:minLength 0`."""
    original = strings.MinLengthConstraintComponent._evaluate_string_rule

    def evaluate(self, least, data, values):
        if least.value != 0:
            return original(self, least, data, values)
        blank = {focus: [own for own in values[focus] if isinstance(own, BNode)] for focus in values}
        return original(self, Literal(1), data, blank)

    yield strings.MinLengthConstraintComponent, "_evaluate_string_rule", evaluate


def inverse_sequences():
    """2.3.1 gives paths SPARQL's meaning, where `^(p/q)` is `^q/^p`. pySHACL follows `^p/^q`."""
    original = expression_helper.value_nodes_from_path

    def follow(shapes, focus, path, data, inverse=False, recursion=0):
        if (path, RDF.first, None) not in shapes.graph:
            return original(shapes, focus, path, data, inverse)
        nodes, steps = {focus}, list(shapes.graph.items(path))
        for step in reversed(steps) if inverse else steps:
            nodes = {end for node in nodes for end in follow(shapes, node, step, data, inverse)}
        return nodes

    yield expression_helper, "value_nodes_from_path", follow
    yield shape, "value_nodes_from_path", follow


def nested_paths_in_queries():
    """5.3 puts the shape's path in place of `$PATH`. pySHACL leaves out its brackets, and so
    writes `p*+` or `^^p`, which are not SPARQL.
    """
    original = path_helper.shacl_path_to_sparql_path

    def spell(shapes, path, prefixes=None, recursion=0):
        text = original(shapes, path, prefixes)
        return f"({text})" if isinstance(path, BNode) else text

    yield path_helper, "shacl_path_to_sparql_path", spell
    yield sparql_query_helper, "shacl_path_to_sparql_path", spell


def languages_of_messages():
    """2.1.5 copies a shape's `sh:message` to its results. For a query's, pySHACL drops the language tag."""
    original = constraint_component.ConstraintComponent.make_v_result

    def make_result(self, *arguments, **options):
        text, node, triples = original(self, *arguments, **options)
        tagged = {Literal(str(own)): own for own in self.shape.message}
        mended = [(s, p, tagged.get(o, o) if p == SH.resultMessage else o) for s, p, o in triples]
        return text, node, mended

    yield constraint_component.ConstraintComponent, "make_v_result", make_result


def values_of_ask_validators():
    """6.3 makes a solution with `$value` for each value that fails. pySHACL drops it on a property shape."""
    original = components.AskConstraintValidator.validate

    def validate(self, executor, focus, *rest):
        return [(value, (focus, None, value)) for value, _ in original(self, executor, focus, *rest)]

    yield components.AskConstraintValidator, "validate", validate


def bindings_of_select_validators():
    """6.3 runs the query once for a focus node. pySHACL runs it for each value, and binds `$value`."""
    original = components.SelectConstraintValidator.validate

    def validate(self, executor, focus, _, *rest):
        return original(self, executor, focus, [None], *rest)

    yield components.SelectConstraintValidator, "validate", validate


def deep_paths_in_reports():
    """3.6.2.2 asks for a path that is equivalent to the shape's. pySHACL cuts a deep one short."""
    original = clone.clone_blank_node

    def copy(graph, node, *rest, recursion=0, **options):
        is_path = any(own == RDF.first or own.endswith("Path") for own in graph.predicates(node))
        return original(graph, node, *rest, recursion=0 if is_path else recursion, **options)

    yield clone, "clone_blank_node", copy


def bindings_of_false_literals():
    """5.3 and 6.3 pre-bind any node. pySHACL and rdflib take "", 0 and false for no binding."""
    yield Literal, "__bool__", lambda _: True


CORRECTIONS = [
    comparisons,
    length_of_blank_nodes,
    inverse_sequences,
    nested_paths_in_queries,
    languages_of_messages,
    values_of_ask_validators,
    bindings_of_select_validators,
    deep_paths_in_reports,
    bindings_of_false_literals,
]


@contextmanager
def corrected(corrections):
    with ExitStack() as stack:
        for correction in corrections:
            for owner, name, replacement in correction():
                stack.enter_context(patch.object(owner, name, replacement))
        yield
