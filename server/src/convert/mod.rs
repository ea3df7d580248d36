//! This layer carries a whole [`Dataset`] to and from other forms: RDF/XML, JSON-LD, encodings of
//! reification and property graphs. It knows nothing of documents, files or settings.

mod cypher;
mod dataset;
mod encoding;
mod format;
mod import;
mod jsonld;
pub mod property_graph;
mod rdfxml;
mod turtle;

pub use cypher::write_cypher;
pub use dataset::{Dataset, Objection, Quad};
pub use encoding::{decode, encode};
pub use format::{Format, Imported};
pub use jsonld::write_jsonld;
pub use rdfxml::write_rdfxml;
pub use turtle::write_turtle;
