//! This layer carries a whole [`Dataset`] to and from other forms: RDF/XML, JSON-LD, encodings of
//! reification and property graphs. It knows nothing of documents, files or settings.

mod dataset;
mod format;
mod import;
mod jsonld;
mod rdfxml;
mod turtle;

pub use dataset::{Dataset, Quad};
pub use format::{Format, Imported};
pub use turtle::write_turtle;
