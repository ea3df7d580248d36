//! A [`Loaded`] file has been read and analysed, and is ready to be fixed or reported.

use std::sync::Arc;

use encoding_rs::Encoding;

use crate::cli::input::{Input, Refusal};
use crate::cli::outcome::Failure;
use crate::document::Document;

pub struct Loaded {
    pub input: Input,
    pub document: Result<Arc<Document>, Box<Refusal>>,
    /// What the byte order mark said, if there was one.
    pub marked_encoding: Option<&'static Encoding>,
}

impl Loaded {
    pub fn read(input: Input) -> Result<Self, Failure> {
        let decoded = input.read()?;
        let marked_encoding = decoded.as_ref().ok().and_then(|text| text.marked_encoding);
        let document = decoded.map(|text| Arc::new(input.analyse(&text))).map_err(Box::new);
        Ok(Self { input, document, marked_encoding })
    }
}
