"""These tests exchange RDF/XML and JSON-LD with rdflib, in both directions."""

import unittest

import rdflib
from program import BASE, expand, published
from rdflib.compare import isomorphic

FORMATS = {"rdfxml": "xml", "jsonld": "json-ld"}
AWKWARD = r"""PREFIX : <http://example.org/> PREFIX urn: <http://example.org/u/>
_:1 a :C, <urn:1> ; :p _:_1, "", " ", ""@en, "a\r\n\t<&]]>\"é😀", 7, 1.50, "x"^^:T ;
    urn:p <http://example.org/?a&b>, ( 1 [ :q true ] ) ; <http://example.org/1a> :o ."""

rdflib.NORMALIZE_LITERALS = False


def graph(text, syntax):
    return rdflib.Graph().parse(data=text, format=syntax, publicID=BASE)


class Formats(unittest.TestCase):
    def exchange(self, turtle, *arguments):
        expected = graph(expand(turtle, *arguments), "nt")
        self.assertGreater(len(expected), 10)
        for ours, theirs in FORMATS.items():
            with self.subTest(f"rdflib reads our {ours}"):
                written = expand(turtle, "--to", ours, *arguments)
                self.assertTrue(isomorphic(graph(written, theirs), expected))
            with self.subTest(f"we read rdflib's {ours}"):
                nested = expand(expected.serialize(format=theirs), "--to", "turtle")
                self.assertTrue(isomorphic(graph(expand(nested), "nt"), expected))

    def test_awkward_terms(self):
        self.exchange(AWKWARD)

    def test_encoded_reifiers(self):
        turtle = "PREFIX : <http://example.org/> :s :p :o {| :q 1 |}, 2 ~ :r ; :says <<( :a :b 3 )>> ."
        for mode in ["classic", "basic"]:
            self.exchange(turtle, "--reification", mode)

    def test_published_ontologies(self):
        for name in ["prov.ttl", "dcat3.ttl"]:
            self.exchange(published(name))
