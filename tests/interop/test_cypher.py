"""These tests load `expand --to cypher` into Ladybug, an openCypher engine, and query it."""

import json
import tempfile
import unittest
from pathlib import Path

import ladybug
import rdflib
from program import PROJECT, expand, published

PREFIXES = "PREFIX : <urn:x:> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>\n"


class Cypher(unittest.TestCase):
    def load(self, turtle):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        database = ladybug.Database(Path(folder.name) / "db", buffer_pool_size=1 << 29, max_db_size=1 << 30)
        self.addCleanup(database.close)
        self.connection = ladybug.Connection(database)
        self.addCleanup(self.connection.close)
        statements = expand(turtle, "--to", "cypher").splitlines()
        self.assertTrue(all(statement.endswith(";") for statement in statements))
        for statement in ["CREATE GRAPH g ANY", "USE GRAPH g", "BEGIN TRANSACTION", *statements, "COMMIT"]:
            self.connection.execute(statement)

    def query(self, text):
        return self.connection.execute(text).get_all()

    def nodes(self):
        """The properties of each node, by its uri. An untyped graph keeps them as JSON."""
        nodes = [json.loads(node["data"]) for [node] in self.query("MATCH (n) RETURN n")]
        return {node.pop("uri"): node for node in nodes}

    def relationships(self):
        rows = self.query("MATCH (a)-[r]->(b) RETURN a.uri, label(r), b.uri, r.data")
        return [(start, kind, end, json.loads(data)) for start, kind, end, data in rows]

    def test_two_reifiers_are_two_relationships(self):
        self.load(
            PREFIXES
            + """:alice a :Person ; :name "Alice" ; :age 36 ;
                     :bought :lenny {| :date "2024-06" |} ~ :sale {| :date "2025-01" |} ;
                     [ _:knows => :since 2020 ] :bob .
                 << :bob :bought :lenny ~ :rumour >> ."""
        )
        self.assertEqual(self.query("MATCH (n:Person) RETURN n.name"), [["Alice"]])
        self.assertCountEqual(
            self.relationships(),
            [
                ("urn:x:alice", "bought", "urn:x:lenny", {"date": "2024-06"}),
                ("urn:x:alice", "bought", "urn:x:lenny", {"date": "2025-01", "uri": "urn:x:sale"}),
                ("urn:x:alice", "knows", "urn:x:bob", {"since": 2020}),
                ("urn:x:rumour", "SUBJECT", "urn:x:bob", {}),
                ("urn:x:rumour", "OBJECT", "urn:x:lenny", {}),
            ],
        )
        self.assertEqual(self.nodes()["urn:x:rumour"], {"predicate": "bought", "asserted": False})

    def test_any_name_or_string_stays_data(self):
        text = "\"}); MATCH (n) DELETE n;\n// ' ` \\u0060 \\ \r\t\x01\u2028 é 😀"
        names = ["order", "Table", "a-b", "1st", "é", "a%60b", "x');(y", "end"]
        values = "".join(f"<urn:x:{name}> {json.dumps(text, ensure_ascii=False)}, :b ; a <urn:x:{name}> ; " for name in names)
        self.load(
            f"""{PREFIXES} :a {values} :uri "own" ; :mixed 1, "a" ; :numbers 1, 2.5 ; :yes true ;
                :least -9223372036854775808 ; :big 9223372036854775808 ; :nan "NaN"^^xsd:double ;
                :inf "-INF"^^xsd:float ; :small 1.5e-7 ; :huge 1e300 ."""
        )
        expected = dict.fromkeys(names, text) | {
            "__uri": "own",
            "mixed": ["1", "a"],
            "numbers": [1.0, 2.5],
            "yes": True,
            "least": -(2**63),
            "big": str(2**63),
            "nan": "NaN",
            "inf": "-INF",
            "small": 1.5e-7,
            "huge": 1e300,
        }
        self.assertEqual(self.nodes(), {"urn:x:a": expected, "urn:x:b": {}})
        self.assertCountEqual([kind for _, kind, _, _ in self.relationships()], names)
        self.assertIn([["Resource", *names]], self.query("MATCH (n) RETURN labels(n)"))

    def test_relationships_that_share_a_statement(self):
        rows = range(50)
        self.load(PREFIXES + "".join(f":a{n} :p :a{n // 2} {{| :n {n % 2} ; :s 'x\"', 'y' |}} .\n" for n in rows))
        expected = [(f"urn:x:a{n}", "p", f"urn:x:a{n // 2}", {"n": n % 2, "s": ['x"', "y"]}) for n in rows]
        self.assertCountEqual(self.relationships(), expected)

    def test_the_tour_loads(self):
        self.load((PROJECT / "examples" / "tour.ttl").read_text(encoding="utf-8"))
        self.assertTrue(any("asserted" in node for node in self.nodes().values()))

    def test_an_ontology_keeps_every_link(self):
        turtle = published("prov.ttl")
        self.load(turtle)
        links = [
            (subject, target)
            for subject, predicate, target in rdflib.Graph().parse(data=turtle, format="turtle")
            if not isinstance(target, rdflib.Literal) and predicate != rdflib.RDF.type
        ]
        self.assertEqual(len(self.relationships()), len(links))
