//! This generator makes data that every mode keeps whole, and queries about its reifiers.

const NODES: [&str; 2] = [":a", ":b"];
const PREDICATES: [&str; 2] = [":p", "a"];
const OBJECTS: [&str; 4] = [":a", ":b", "1", "1.0"];
const VARIABLES: &str = "?s ?p ?o ?r ?w ?x ?g";

pub struct Generator {
    random: fastrand::Rng,
    /// Whether the data has triple terms on their own. Under `classic` those also match a reifier
    /// of which nothing else is asked, so no query then has one.
    has_triple_terms: bool,
    /// Numbers the names that must differ.
    count: usize,
    /// Whether the query has a variable for a triple term, which cannot be selected.
    has_term_variable: bool,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        let random = fastrand::Rng::with_seed(seed);
        Self { random, has_triple_terms: seed % 2 == 1, count: 0, has_term_variable: false }
    }

    pub fn data(&mut self) -> String {
        format!("{}\n:g {{ {} }}\n:h {{ {} }}", self.graph(14), self.graph(5), self.graph(5))
    }

    pub fn query(&mut self) -> String {
        self.has_term_variable = false;
        let depth = self.random.u8(..3);
        let pattern = self.pattern(depth);
        let all = if self.has_term_variable { VARIABLES } else { "*" };
        match self.random.u8(..8) {
            0 => format!("SELECT DISTINCT {all} {{ {pattern} }}"),
            1 => format!("SELECT ?s (COUNT(*) AS ?n) {{ {pattern} }} GROUP BY ?s"),
            2 => format!("SELECT DISTINCT ?s ?w {{ {pattern} }}"),
            3 => format!("CONSTRUCT {{ ?s :p ?o . ?w :q ?x }} {{ {pattern} }}"),
            _ => format!("SELECT {all} {{ {pattern} }}"),
        }
    }

    fn graph(&mut self, size: usize) -> String {
        (0..size).map(|_| self.statement() + " .\n").collect()
    }

    fn statement(&mut self) -> String {
        let (triple, name, who) = (self.triple(), self.fresh(":r"), self.pick(&NODES));
        match self.random.u8(..if self.has_triple_terms { 11 } else { 8 }) {
            0 => triple,
            1 => format!("{triple} ~ {name}"),
            2 => format!("{triple} {{| :by {who} |}} {{| :by :a, :b |}}"),
            3 => format!("{triple} ~ {name} {{| :by {who} {{| :by :b |}} |}}"),
            4 => format!("<< {triple} >> :by {who}"),
            5 => format!("{who} :cites << {triple} ~ {name} >> . {name} :by {who}"),
            6 => format!("<< << {triple} >> :p {who} >> :by {who}"),
            7 => format!("{who} :lists ( << {triple} ~ {name} >> :a ) . {name} :by :a"),
            8 => format!("{who} :says <<( {triple} )>>, :a"),
            9 => format!("{who} :says <<( {triple} )>>"),
            _ => format!("{who} :quotes <<( :a :p <<( {triple} )>> )>>"),
        }
    }

    fn triple(&mut self) -> String {
        format!("{} {} {}", self.pick(&NODES), self.pick(&PREDICATES), self.pick(&OBJECTS))
    }

    fn pattern(&mut self, depth: u8) -> String {
        let Some(deeper) = depth.checked_sub(1) else { return self.leaf() };
        let (first, second) = (self.pattern(deeper), self.leaf());
        match self.random.u8(..9) {
            0 => format!("{{ {first} }} UNION {{ {second} }}"),
            1 => format!("{first} OPTIONAL {{ {second} }}"),
            2 => format!("{first} MINUS {{ {second} }}"),
            3 => format!("{first} FILTER EXISTS {{ {second} }}"),
            4 => format!("{first} FILTER NOT EXISTS {{ {second} }}"),
            5 => format!("GRAPH ?g {{ {first} }}"),
            6 => format!("{{ SELECT DISTINCT ?s ?w {{ {first} }} }} {second}"),
            7 => format!("{{ SELECT * {{ {first} }} }} {second}"),
            _ => format!("{first} . {second}"),
        }
    }

    fn leaf(&mut self) -> String {
        let (triple, who) = (self.triple_pattern(), self.pick(&["?w", "?w", "?s", ":a", "[]"]));
        let (label, reifier) = (self.fresh("_:b"), self.pick(&["", "", "~ ?r", "~", "~ []"]));
        match self.random.u8(..if self.has_triple_terms { 14 } else { 12 }) {
            0 => format!("{triple} {reifier} {{| :by {who} |}}"),
            1 => format!("<< {triple} {reifier} >> :by {who}"),
            2 => format!("{triple} ~ {label} . {label} :by {who}"),
            3 => format!("?x :cites << {triple} {reifier} >>"),
            4 => format!("<< << {triple} >> :p ?x >> :by {who}"),
            5 => format!("?r rdf:reifies <<( {triple} )>> ; :by|:p {who}"),
            6 => format!("?x :lists ( << {triple} >> [] )"),
            7 => format!("{triple} {{| :by ?x {{| :by {who} |}} ; ^:cites? [] |}}"),
            8 => format!("<< {triple} ~ ?r >> :by [] ; ?x ?w FILTER(?x != rdf:reifies)"),
            9 | 10 => self.with_term_variable(),
            11 if !self.has_triple_terms => format!("<< {triple} {reifier} >>"),
            11 | 12 => format!("?w :says <<( {triple} )>>"),
            _ => format!("?w :quotes <<( ?x :p <<( {triple} )>> )>>"),
        }
    }

    fn with_term_variable(&mut self) -> String {
        self.has_term_variable = true;
        let (term, value) = (self.fresh("?t"), self.fresh("?v"));
        let (one, other) = (self.triple(), self.triple());
        let found = format!("?r rdf:reifies {term} ; :by ?w");
        let part = self.pick(&["SUBJECT", "PREDICATE", "OBJECT"]);
        let inner = match self.random.u8(..10) {
            0 => format!("{found} BIND({part}({term}) AS ?x)"),
            1 => format!(
                "{found} FILTER({term} = <<( {one} )>> || sameTerm(<<( {other} )>>, {term}))"
            ),
            2 => format!("VALUES {term} {{ <<( {one} )>> <<( {other} )>> UNDEF }} {found}"),
            3 => format!("?s :p ?o BIND(TRIPLE(?s, :p, ?o) AS {term}) {found}"),
            4 => format!("?s :p ?o BIND(<<( ?o :p ?s )>> AS {term}) BIND(isTRIPLE({term}) AS ?x)"),
            5 => format!("{found} . ?x rdf:reifies {term} ; :by :a FILTER isTRIPLE({term})"),
            6 => format!(
                "?s :p ?o OPTIONAL {{ {found} FILTER({term} != TRIPLE(?o, :p, ?s)) }} BIND(BOUND({term}) AS ?x)"
            ),
            7 => format!(
                "{{ SELECT {term} (COUNT({term}) AS ?w) {{ {term}r rdf:reifies {term} ; :by {value} }} GROUP BY {term} }} BIND({part}({term}) AS ?x)"
            ),
            8 => format!(
                "{found} MINUS {{ ?x rdf:reifies {term} ; :by :b }} FILTER(!!isIRI({part}({term})))"
            ),
            _ => format!("{found} OPTIONAL {{ ?x :says {term} }}"),
        };
        format!("{{ SELECT {VARIABLES} {{ {inner} }} }}")
    }

    fn triple_pattern(&mut self) -> String {
        let subject = self.pick(&["?s", "?s", "?s", "?o", ":a", "[]"]);
        let predicate = self.pick(&["?p", ":p", ":p", "a"]);
        format!("{subject} {predicate} {}", self.pick(&["?o", "?o", "?o", "?s", ":b", "1", "[]"]))
    }

    fn fresh(&mut self, stem: &str) -> String {
        self.count += 1;
        format!("{stem}{}", self.count)
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.random.usize(..choices.len())]
    }
}
