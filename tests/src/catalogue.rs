//! This generator makes seeded library catalogues of any size, for tests that need lifelike data.

use std::fmt::Write;

use fastrand::Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flavour {
    /// Turtle 1.1, which any tool reads.
    Plain,
    /// With reifiers, annotations, triple terms and named nodes.
    Reified,
    /// The plain statements in one TriG graph block.
    OneGraph,
}

impl Flavour {
    pub fn file_name(self) -> &'static str {
        if self == Self::OneGraph { "catalogue.trig" } else { "catalogue.ttl" }
    }
}

const PREFIXES: &str = "\
@prefix : <http://example.org/catalogue/> .
@prefix lib: <http://example.org/library#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .

";

const WORDS: [&str; 16] = [
    "river", "winter", "garden", "letters", "of", "the", "northern", "atlas", "silent", "harbour",
    "history", "and", "salt", "café", "journey", "stone",
];

/// A little over `bytes` of records. Their names hold the seed, so files do not repeat each other.
pub fn text(seed: u64, bytes: usize, flavour: Flavour) -> String {
    let mut rng = Rng::with_seed(seed);
    let mut text = String::with_capacity(bytes + 2048) + PREFIXES;
    if flavour == Flavour::OneGraph {
        text += ":holdings {\n\n";
    }
    let mut number = 0;
    while text.len() < bytes {
        record(&mut text, &mut rng, &format!("{seed}-"), number, flavour).unwrap();
        number += 1;
    }
    if flavour == Flavour::OneGraph {
        text += "}\n";
    }
    text
}

fn record(
    out: &mut String,
    rng: &mut Rng,
    series: &str,
    number: usize,
    flavour: Flavour,
) -> std::fmt::Result {
    let is_reified = flavour == Flavour::Reified;
    let id = format!("{series}{number}");
    let name = |kind: &str| if is_reified { format!(":{kind}{id} => ") } else { String::new() };
    let earlier = format!(":book{series}{}", rng.usize(..=number));
    if number.is_multiple_of(20) {
        writeln!(out, "# Shelf {}", number / 20)?;
    }
    writeln!(out, ":book{id} a lib:Book ;")?;
    writeln!(out, "    rdfs:label \"{}\"@en, \"{}\"@fr ;", phrase(rng, 3), phrase(rng, 3))?;
    let date = format!("{}-{:02}-{:02}", rng.u32(1900..2026), rng.u32(1..13), rng.u32(1..29));
    writeln!(out, "    lib:issued \"{date}\"^^xsd:date ;")?;
    write!(out, "    lib:pages {}", rng.u32(40..900))?;
    if is_reified && rng.bool() {
        write!(out, " ~ :count{id} {{| lib:certainty 0.{} |}}", rng.u32(10..99))?;
    }
    writeln!(out, " ;")?;
    if rng.usize(..3) == 0 {
        writeln!(
            out,
            "    lib:copy [ {}lib:price {}.50 ; lib:onLoan {} ] ;",
            name("copy"),
            rng.u32(1..90),
            rng.bool()
        )?;
    }
    if rng.usize(..5) == 0 {
        writeln!(
            out,
            "    lib:topics ( {}:topic{} :topic{} ) ;",
            name("topics"),
            rng.u32(..50),
            rng.u32(50..99)
        )?;
    }
    if rng.usize(..8) == 0 {
        writeln!(out, "    rdfs:comment \"\"\"{}.\n{}.\"\"\" ;", phrase(rng, 9), phrase(rng, 6))?;
    }
    if rng.usize(..4) == 0 {
        writeln!(out, "    rdfs:seeAlso <http://example.org/scans/{id}.pdf> ;")?;
    }
    writeln!(out, "    lib:cites {earlier} .\n")?;
    if is_reified && rng.usize(..4) == 0 {
        writeln!(out, "<< :book{id} lib:copies {earlier} ~ :claim{id} >> lib:certainty 0.2 ;")?;
        writeln!(out, "    lib:denies <<( {earlier} lib:copies :book{id} )>> .\n")?;
    }
    Ok(())
}

fn phrase(rng: &mut Rng, words: usize) -> String {
    (0..words).map(|_| rng.choice(WORDS).unwrap()).collect::<Vec<_>>().join(" ")
}
