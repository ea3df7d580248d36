"""These tests run rewritten queries on rdflib, which has only SPARQL 1.1."""

import unittest

import rdflib
from program import expand

PREFIXES = """PREFIX : <http://example.org/>
PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
"""
DATA = """
:ferry :at :quay ~ :seen {| :by :mate |} .
<< :tug :at :sea >> :by :cook .
:mate :says <<( :tug :at :sea )>> .
"""
ANSWERS = {
    'VERSION "1.2" SELECT ?s ?w { << ?s :at ?o >> :by ?w }': ["ferry mate", "tug cook"],
    "SELECT ?s ?w { ?s :at ?o {| :by ?w |} }": ["ferry mate"],
    "SELECT ?o { :mate :says <<( ?s :at ?o )>> }": ["sea"],
    "SELECT (OBJECT(?t) AS ?o) { ?r rdf:reifies ?t ; :by :cook FILTER(!!isTRIPLE(?t)) }": ["sea"],
    "SELECT ?w { VALUES ?t { <<( :tug :at :sea )>> } [] rdf:reifies ?t ; :by ?w }": ["cook"],
    "SELECT ?r { ?s :at ?o BIND(TRIPLE(?s, :at, ?o) AS ?t) ?r rdf:reifies ?t }": ["seen"],
    "SELECT ?w { [] rdf:reifies ?t ; :by ?w FILTER(?t != <<( :tug :at :sea )>>) }": ["mate"],
    "SELECT ?k { << :ferry :at :quay >> ?k ?v FILTER(?k != rdf:reifies && !hasLANG(?v)) }": ["by"],
}


class RewrittenQueries(unittest.TestCase):
    def test_rdflib_gives_the_answers_of_rdf12(self):
        for mode in ["classic", "basic"]:
            triples = expand(PREFIXES + DATA, "--reification", mode)
            graph = rdflib.Graph().parse(data=triples, format="nt")
            for query, expected in ANSWERS.items():
                with self.subTest(mode=mode, query=query):
                    text = expand(PREFIXES + query, "--syntax=sparql", "--reification", mode)
                    rows = [" ".join(term.split("/")[-1] for term in row) for row in graph.query(text)]
                    self.assertEqual(sorted(rows), expected, text)
