//! With the setting `shapes`, `check` also validates. The data graph is the union of the files of
//! the run that have the same shapes, so those are kept until all have been read.

use std::collections::{BTreeMap, HashMap};
use std::path::PathBuf;

use url::Url;

use super::loaded::Loaded;
use crate::cli::input::ReadingFlags;
use crate::cli::outcome::Failure;
use crate::cli::report::Reporter;
use crate::cli::shapes::{ReadFiles, from_here};
use crate::shacl::{Filter, Source};
use crate::syntax::Syntax;
use crate::workspace::Settings;

#[derive(Default)]
pub struct Validation {
    files: ReadFiles,
    /// The data for each value of the setting.
    sources: BTreeMap<Vec<PathBuf>, Vec<Source>>,
    settings: HashMap<Url, Settings>,
}

impl Validation {
    pub fn add(&mut self, Loaded { input, document, .. }: &Loaded) {
        let Settings { shapes, rules, .. } = &input.settings;
        if shapes.is_empty() || input.syntax == Syntax::Sparql {
            return;
        }
        if let Some(file) = self.files.add(input, document.as_ref().ok().cloned()) {
            self.settings.insert(file.url.clone(), input.settings.clone());
            self.sources.entry(shapes.clone()).or_default().push(Source { file, mode: rules.mode });
        }
    }

    /// Gives a failure for each value of the setting whose shapes cannot be read.
    pub fn finish(mut self, reporter: &mut Reporter) -> Vec<Failure> {
        let all = std::mem::take(&mut self.sources).into_iter();
        all.filter_map(|(roots, sources)| self.validate(&roots, sources, reporter).err()).collect()
    }

    fn validate(
        &mut self,
        roots: &[PathBuf],
        mut sources: Vec<Source>,
        reporter: &mut Reporter,
    ) -> Result<(), Failure> {
        let roots: Vec<PathBuf> = roots.iter().map(|root| from_here(root)).collect();
        let shapes = self.files.read_shapes(&roots, &ReadingFlags::default(), reporter)?;
        sources.sort_by(|left, right| left.file.url.cmp(&right.file.url));
        // A shapes file that is not part of the run goes by the settings of its data.
        let of_data = &self.settings[&sources[0].file.url];
        let findings = self.files.validate(shapes, sources).findings(|url| {
            let Settings { rules, language, .. } = self.settings.get(url).unwrap_or(of_data);
            Some(Filter::all(rules, language))
        });
        Ok(self.files.report(findings, reporter)?)
    }
}
