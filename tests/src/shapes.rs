//! These awkward shapes of file serve the benchmark at full size, and the tests at a smaller one.

pub const PREFIX: &str = "PREFIX : <http://example.org/>\n";

pub struct Shape {
    /// What `size` counts.
    pub name: &'static str,
    pub size: usize,
    pub text: fn(usize) -> String,
    /// The number of triples at a size, or `None` if the text is not Turtle.
    pub triples: fn(usize) -> Option<usize>,
}

pub const LIST: Shape = Shape {
    name: "items in one list",
    size: 500_000,
    text: |size| format!("{PREFIX}:s :p (\n{}) .\n", repeat(size, |n| format!(":i{n}\n"))),
    triples: |size| Some(2 * size + 1),
};

pub const LITERAL: Shape = Shape {
    name: "bytes in one literal",
    size: 20_000_000,
    text: |size| {
        format!("{PREFIX}:s :p \"\"\"{}\"\"\" .\n", ":a \\t \"b\" <c> # é .\n".repeat(size / 20))
    },
    triples: |_| Some(1),
};

pub const ONE_LINE: Shape = Shape {
    name: "statements on one line",
    size: 200_000,
    text: |size| PREFIX.replace('\n', " ") + &repeat(size, |n| format!(":s{n} :p \"é{n}\" . ")),
    triples: Some,
};

pub const OBJECTS: Shape = Shape {
    name: "objects of one subject",
    size: 100_000,
    text: |size| format!("{PREFIX}:s :p {} :last .\n", repeat(size - 1, |n| format!(":o{n},\n"))),
    triples: Some,
};

pub const PREFIXES: Shape = Shape {
    name: "prefixes, each used once",
    size: 50_000,
    text: |size| {
        repeat(size, |n| format!("PREFIX p{n}: <http://example.org/{n}/>\np{n}:s a p{n}:C .\n"))
    },
    triples: Some,
};

pub const PROSE: Shape = Shape {
    name: "bytes of prose",
    size: 4_000_000,
    text: |size| {
        "It's not Turtle (nor \"data\"), just words; see p. 4 <below>.\n".repeat(size / 60)
    },
    triples: |_| None,
};

pub const NOISE: Shape = Shape {
    name: "bytes of random ASCII",
    size: 2_000_000,
    text: |size| {
        let mut rng = fastrand::Rng::with_seed(1);
        (0..size).map(|_| if rng.usize(..60) == 0 { '\n' } else { rng.char(' '..='~') }).collect()
    },
    triples: |_| None,
};

pub const ALL: [Shape; 7] = [LIST, LITERAL, ONE_LINE, OBJECTS, PREFIXES, PROSE, NOISE];

fn repeat(times: usize, piece: impl Fn(usize) -> String) -> String {
    (0..times).map(piece).collect()
}
