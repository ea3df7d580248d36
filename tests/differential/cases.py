"""This module makes a case from a seed: a few shapes, and data that partly conforms to them.

Each case has a namespace of its own, so that many can share one run of a validator. No shape is
recursive or ill-formed, since SHACL leaves the results for those open.
"""

import logging
import warnings
from random import Random

import rdflib
from rdflib import RDF, RDFS, SH, XSD, BNode, Literal, Namespace, URIRef

# Otherwise rdflib would read "01"^^xsd:integer as "1", which is another term.
rdflib.NORMALIZE_LITERALS = False
# It also complains of each ill-typed literal, and the cases have those on purpose.
logging.getLogger("rdflib.term").setLevel(logging.ERROR)
warnings.filterwarnings("ignore", module="rdflib")

BASE = "http://example.org/case/"
TYPED = {
    XSD.integer: ["-1", "0", "1", "01", "2", "10", "one"],
    XSD.decimal: ["1.0", "1.5", "-0.5"],
    XSD.double: ["1.0E0", "2.5E1", "INF"],
    XSD.byte: ["2", "300"],
    XSD.boolean: ["true", "false"],
    XSD.date: ["2020-01-01", "2021-06-30", "2021-13-01"],
    XSD.dateTime: ["2020-01-01T00:00:00Z", "2020-01-01T01:00:00+01:00", "2022-03-04T05:06:07Z"],
    URIRef("http://example.org/unit"): ["1", "a"],
}
TAGGED = [Literal(text, lang=tag) for text in ["a", "ab"] for tag in ["en", "en-gb", "de"]]
LITERALS = [
    *(Literal(text, datatype=datatype) for datatype, texts in TYPED.items() for text in texts),
    *(Literal(text) for text in ["", "a", "ab", "Ab", "b c", "1", "a\nb", "é𝄞"]),
    *TAGGED,
]
BOUNDS = [literal for literal in LITERALS if not literal.ill_typed]
PATTERNS = ["^a", "b$", "^.{2}$", "[0-9]+", "a|B", r"^\d", r"\s", "n[01]$", "^$", "^a.b"]
NODE_KINDS = ["IRI", "BlankNode", "Literal", "BlankNodeOrIRI", "BlankNodeOrLiteral", "IRIOrLiteral"]
REPETITIONS = [SH.zeroOrMorePath, SH.oneOrMorePath, SH.zeroOrOnePath]

ON_VALUES = [
    *["class", "datatype", "nodeKind", "minExclusive", "minInclusive", "maxExclusive"],
    *["maxInclusive", "minLength", "maxLength", "pattern", "languageIn", "equals", "disjoint"],
    *["hasValue", "in", "closed"],
]
ON_PATHS = ["minCount", "maxCount", "uniqueLang", "lessThan", "lessThanOrEquals"]
ON_SHAPES = ["not", "and", "or", "xone", "node", "property"]
DEEPEST_SHAPE = 2


class Case:
    def __init__(self, seed):
        self.seed, self.random = seed, Random(seed)
        self.names = Namespace(f"{BASE}{seed}/")
        self.shapes, self.data, self.count = [], [], 0
        # With only one blank node, a report's label for it does not matter.
        self.nodes = [*(self.names[f"n{number}"] for number in range(3)), BNode(f"node{seed}")]
        self.classes = [self.names[name] for name in "ABC"]
        self.predicates = [self.names[name] for name in "pqr"]
        self.literals = self.some_literals()
        self.add_data()
        for _ in range(self.random.choice([1, 1, 2])):
            self.add_targets(self.shape(0, has_path=self.chance(0.6)))

    def chance(self, probability):
        return self.random.random() < probability

    def some_literals(self):
        """Neighbours in the list are of one kind, and so can be compared."""
        start = self.random.randrange(len(LITERALS))
        return LITERALS[start : start + 3] + self.random.sample(LITERALS, 2)

    def value(self, may_be_blank=True):
        nodes = self.nodes if may_be_blank else self.nodes[:-1]
        return self.random.choice(self.literals if self.chance(0.55) else nodes)

    def add_data(self):
        choice = self.random.choice
        for _ in range(self.random.randint(5, 14)):
            self.data.append((choice(self.nodes), choice(self.predicates), self.value()))
        for _ in range(self.random.randint(1, 4)):
            self.data.append((choice(self.nodes), RDF.type, choice(self.classes)))
        for _ in range(self.random.randint(0, 3)):
            self.data.append((choice(self.classes), RDFS.subClassOf, choice(self.classes)))

    def add_targets(self, shape):
        choice = self.random.choice
        for kind in self.random.sample(range(5), choice([1, 2])):
            if kind == 0:
                self.add(shape, SH.targetNode, self.value(may_be_blank=False))
            elif kind == 1:
                self.add(shape, SH.targetClass, choice(self.classes))
            elif kind == 2:
                self.add(shape, SH.targetSubjectsOf, choice(self.predicates))
            elif kind == 3:
                self.add(shape, SH.targetObjectsOf, choice(self.predicates))
            else:
                self.add(shape, RDF.type, RDFS.Class)
                self.data.append((choice(self.nodes), RDF.type, shape))
                self.data.append((choice(self.classes), RDFS.subClassOf, shape))

    def add(self, subject, predicate, value):
        self.shapes.append((subject, predicate, value))
        return subject

    def fresh(self, name=None):
        self.count += 1
        return self.names[f"{name}{self.count}"] if name else BNode(f"s{self.seed}x{self.count}")

    def list_of(self, members):
        rest = RDF.nil
        for member in reversed(members):
            rest = self.add(self.add(self.fresh(), RDF.first, member), RDF.rest, rest)
        return rest

    def path(self, depth=0):
        if depth == 3 or self.chance(0.6):
            return self.random.choice(self.predicates)
        kind = self.random.choice([SH.inversePath, SH.alternativePath, RDF.List, *REPETITIONS])
        if kind not in (SH.alternativePath, RDF.List):
            return self.add(self.fresh(), kind, self.path(depth + 1))
        parts = self.list_of([self.path(depth + 1) for _ in range(self.random.choice([2, 2, 3]))])
        return parts if kind == RDF.List else self.add(self.fresh(), kind, parts)

    def shape(self, depth, has_path):
        shape = self.add(self.fresh("Shape"), RDF.type, SH.PropertyShape if has_path else SH.NodeShape)
        if has_path:
            self.add(shape, SH.path, self.path())
        if self.chance(0.1):
            self.add(shape, SH.severity, self.random.choice([SH.Warning, SH.Info]))
        if self.chance(0.1):
            self.add(shape, SH.message, Literal("as written", lang=self.random.choice([None, "en"])))
        if self.chance(0.02):
            self.add(shape, SH.deactivated, Literal(True))
        names = ON_VALUES + (ON_PATHS if has_path else [])
        if depth < DEEPEST_SHAPE:
            names = names + ON_SHAPES + ["qualified" if has_path else "siblings"]
        for name in self.random.sample(names, self.random.choice([1, 1, 2, 3])):
            self.constraint(shape, name, depth + 1)
        if depth <= 1 and self.chance(0.05):
            self.query(shape, has_path)
        if depth == 0 and self.chance(0.02):
            self.component(shape, has_path)
        return shape

    def constraint(self, shape, name, depth):
        random = self.random
        if name == "qualified":
            return self.qualify(shape, depth)
        if name == "siblings":
            predicate = random.choice(self.predicates)
            for sibling in [self.fresh("Shape"), self.fresh("Shape")]:
                self.add(shape, SH.property, self.add(sibling, SH.path, predicate))
                self.qualify(sibling, DEEPEST_SHAPE)
            return None
        if name == "pattern" and self.chance(0.4):
            self.add(shape, SH.flags, Literal(random.choice(["i", "m", "s", "im"])))
        if name == "uniqueLang":
            node, predicate = random.choice(self.nodes), random.choice(self.predicates)
            self.data += [(node, predicate, text) for text in random.sample(TAGGED, 3)]
        if name == "closed":
            ignored = random.sample([RDF.type, *self.predicates], random.randint(0, 3))
            if ignored:
                self.add(shape, SH.ignoredProperties, self.list_of(ignored))
            if self.chance(0.5):
                self.add(shape, SH.property, self.shape(DEEPEST_SHAPE, has_path=True))
        return self.add(shape, SH[name], self.parameter(name, depth))

    def parameter(self, name, depth):
        random = self.random
        if name == "class":
            return random.choice(self.classes)
        if name == "datatype":
            model = random.choice(self.literals)
            return model.datatype or (RDF.langString if model.language else XSD.string)
        if name == "nodeKind":
            return SH[random.choice(NODE_KINDS)]
        if name.endswith("clusive"):
            return random.choice([own for own in self.literals if own in BOUNDS] or BOUNDS)
        if name.endswith(("Length", "Count")):
            return Literal(random.randint(0, 3))
        if name == "pattern":
            return Literal(random.choice(PATTERNS))
        if name == "languageIn":
            ranges = random.sample(["en", "en-GB", "de", "fr", "*"], random.randint(1, 2))
            return self.list_of([Literal(own) for own in ranges])
        if name in ("uniqueLang", "closed"):
            return Literal(self.chance(0.9))
        if name in ("equals", "disjoint", "lessThan", "lessThanOrEquals"):
            return random.choice(self.predicates)
        if name == "hasValue":
            return self.value(may_be_blank=False)
        if name == "in":
            return self.list_of([self.value(may_be_blank=False) for _ in range(random.randint(0, 4))])
        if name in ("node", "property"):
            return self.shape(depth, has_path=name == "property")
        if name == "not":
            return self.shape(depth, self.chance(0.4))
        return self.list_of([self.shape(depth, self.chance(0.4)) for _ in range(random.randint(1, 3))])

    def qualify(self, shape, depth):
        self.add(shape, SH.qualifiedValueShape, self.shape(depth, has_path=False))
        for bound in self.random.sample(["Min", "Max"], self.random.choice([1, 2])):
            self.add(shape, SH[f"qualified{bound}Count"], Literal(self.random.randint(0, 2)))
        if self.chance(0.5):
            self.add(shape, SH.qualifiedValueShapesDisjoint, Literal(True))

    def query(self, shape, has_path):
        first, second = self.random.choices(["c:p", "c:q", "c:r"], k=2)
        step = "$PATH" if has_path else first
        select = self.random.choice(
            [
                f"SELECT DISTINCT $this ?value {{ $this {step} ?value FILTER (isLiteral(?value)) }}",
                f"SELECT DISTINCT $this ?value {{ $this {step} ?value . ?value {second} ?other }}",
                f"SELECT $this {{ FILTER NOT EXISTS {{ $this {first} ?any }} }}",
                f"SELECT $this ?path ?value {{ $this ?path ?value FILTER (?path = {first}) }}",
                f"SELECT DISTINCT $this ?value {{ {{ $this {first} ?value }} UNION {{ ?value {second} $this }} }}",
                f"SELECT DISTINCT $this ?value {{ $this {first} ?value OPTIONAL {{ ?value a ?class }} FILTER (!BOUND(?class)) }}",
            ]
        )
        self.add(shape, SH.sparql, self.executable(self.fresh("Query"), SH.select, select))

    def component(self, shape, has_path):
        parameter = self.fresh("avoid")
        variable = "$" + parameter.removeprefix(self.names)
        component = self.add(self.fresh("Component"), RDF.type, SH.ConstraintComponent)
        self.add(component, SH.parameter, self.add(self.fresh(), SH.path, parameter))
        if self.chance(0.5):
            role, kind, form = SH.validator, SH.SPARQLAskValidator, SH.ask
            query = f"ASK {{ FILTER NOT EXISTS {{ $value {variable} ?any }} }}"
        else:
            role = SH.propertyValidator if has_path else SH.nodeValidator
            kind, form, step = SH.SPARQLSelectValidator, SH.select, "$PATH" if has_path else "c:p"
            query = f"SELECT DISTINCT $this ?value {{ $this {step} ?value . ?value {variable} ?any }}"
        validator = self.add(self.fresh("Validator"), RDF.type, kind)
        self.add(component, role, self.executable(validator, form, query))
        self.add(shape, parameter, self.random.choice(self.predicates))

    def executable(self, node, form, query):
        declaration = self.add(self.fresh(), SH.prefix, Literal("c"))
        self.add(declaration, SH.namespace, Literal(self.names, datatype=XSD.anyURI))
        self.add(node, SH.prefixes, self.add(self.fresh("prefixes"), SH.declare, declaration))
        return self.add(node, form, Literal(query))
