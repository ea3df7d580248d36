//! An [`Input`] is one file that a command reads, with the syntax, base and settings that apply to
//! it. Flags override the file's extension and `turtle12.toml`.

use std::collections::{HashMap, HashSet};
use std::io;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::folders::{IfExcluded, files_of, warn_if_excluded};
use super::outcome::{Failure, notify};
use super::progress::Progress;
use crate::document::{Cancel, Document, Reported, Watch};
use crate::expand::Mode;
use crate::syntax::Syntax;
use crate::workspace::{
    DecodedText, Problem, Selection, Settings, file_url, is_gzipped, load_config, read_file,
    read_source, syntax_of,
};

#[derive(clap::Args, Default)]
pub struct SyntaxFlag {
    /// Read the input as this, whatever its extension
    #[arg(long, value_parser = one_of(Syntax::WITH_SPARQL, Syntax::id))]
    pub syntax: Option<Syntax>,
}

#[derive(clap::Args, Default)]
pub struct ReadingFlags {
    #[command(flatten)]
    pub syntax: SyntaxFlag,
    /// Resolve relative IRIs against this [default: the file's URL]
    #[arg(long, value_name = "IRI", value_parser = absolute_iri)]
    pub base: Option<String>,
    /// How to spell out reification [default: the setting, or rdf12]
    #[arg(long, value_name = "MODE", value_parser = one_of(Mode::ALL, Mode::name))]
    pub reification: Option<Mode>,
}

#[derive(clap::Args)]
pub struct StdinFlag {
    /// Read standard input, with the name, syntax, base and settings of this file
    #[arg(long, value_name = "PATH")]
    stdin_filepath: Option<PathBuf>,
}

impl StdinFlag {
    /// Whether the settings exclude the file, which is then said. If `is_filter`, the input is
    /// copied out unchanged, since an editor replaces its text with the output.
    pub fn skip_if_excluded(&self, is_filter: bool) -> io::Result<bool> {
        let Some(path) = &self.stdin_filepath else { return Ok(false) };
        if !warn_if_excluded(path, &Selection::default()) {
            return Ok(false);
        }
        if is_filter {
            io::copy(&mut io::stdin(), &mut io::stdout())?;
        }
        Ok(true)
    }

    /// Standard input if the flag is given, else the files that `paths` name or hold, queries too.
    pub fn inputs(&self, paths: &[PathBuf], flags: &ReadingFlags) -> Vec<Result<Input, Failure>> {
        let Some(name) = &self.stdin_filepath else {
            return Input::chosen(paths, flags, IfExcluded::Skip);
        };
        if let Some(other) = paths.iter().find(|path| *path != Path::new("-")) {
            let other = other.display();
            let message =
                format!("`--stdin-filepath` reads standard input, so {other} is not read");
            return vec![Err(Failure::new(message))];
        }
        vec![Input::one(name, flags).map(|input| Input { path: None, ..input })]
    }
}

pub fn one_of<T: Copy + Send + Sync + 'static, const COUNT: usize>(
    all: [T; COUNT],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.map(name)).try_map(move |chosen| {
        all.into_iter().find(|&value| name(value) == chosen).ok_or("unknown value")
    })
}

fn absolute_iri(text: &str) -> Result<String, String> {
    let iri = oxiri::Iri::parse(text).map_err(|error| format!("not an absolute IRI: {error}"))?;
    Ok(iri.as_str().to_owned())
}

#[derive(Clone)]
pub struct Input {
    /// `None` for standard input.
    pub path: Option<PathBuf>,
    /// The path as it was given, or that of `--stdin-filepath`.
    given: PathBuf,
    /// Whether the user named it, rather than a folder that holds it.
    is_named: bool,
    pub syntax: Syntax,
    /// Whether the user chose the syntax, so that the text is not searched for another.
    pub has_syntax_flag: bool,
    pub base: String,
    pub settings: Settings,
}

/// A text that could not be decoded or is too large, as far as it was read, and the error.
pub type Refusal = (ropey::Rope, Reported);

impl Input {
    /// A query in a folder is no part of its data, and one that is named is a mistake.
    fn as_data(input: Result<Self, Failure>) -> Option<Result<Self, Failure>> {
        match input {
            Ok(query) if query.syntax == Syntax::Sparql => {
                let message = format!("{} is SPARQL, and cannot be read as data", query.name());
                query.is_named.then(|| Err(Failure::new(message)))
            }
            other => Some(other),
        }
    }

    /// The RDF files that `paths` name or hold, each once, or why one cannot be used. A file that is
    /// named is read even if the settings exclude it.
    pub fn all_named(paths: &[PathBuf], flags: &ReadingFlags) -> Vec<Result<Self, Failure>> {
        Self::chosen(paths, flags, IfExcluded::Read).into_iter().filter_map(Self::as_data).collect()
    }

    fn chosen(
        paths: &[PathBuf],
        flags: &ReadingFlags,
        if_excluded: IfExcluded,
    ) -> Vec<Result<Self, Failure>> {
        let mut found = files_of(paths, if_excluded);
        let mut seen = HashSet::new();
        found.retain(|path| path.as_ref().map_or(true, |path| seen.insert(file_url(path))));
        let mut configs = Configs::default();
        let named: HashSet<&PathBuf> = paths.iter().collect();
        let inputs = found.into_iter().map(|path| {
            let input = Self::new(path?, flags, &mut configs)?;
            Ok(Self { is_named: named.contains(&input.given), ..input })
        });
        // A broken settings file fails every file under it, in the same words.
        let mut failures = HashSet::new();
        let is_new = |input: &Result<Self, Failure>| match input {
            Err(Failure::Unusable(message)) => failures.insert(message.clone()),
            _ => true,
        };
        inputs.filter(is_new).collect()
    }

    pub fn one(path: &Path, flags: &ReadingFlags) -> Result<Self, Failure> {
        Self::new(path.to_owned(), flags, &mut Configs::default())
    }

    fn new(path: PathBuf, flags: &ReadingFlags, configs: &mut Configs) -> Result<Self, Failure> {
        let url = file_url(&path)
            .ok_or_else(|| Failure::new(format!("cannot locate `{}`", path.display())))?;
        let folder = url.to_file_path().ok().and_then(|path| Some(path.parent()?.to_owned()));
        let mut settings = configs.for_folder(folder.unwrap_or_default())?;
        settings.rules.mode = flags.reification.unwrap_or(settings.rules.mode);
        let given = path.clone();
        let path = Some(path).filter(|path| path != Path::new("-"));
        // Standard input has the working folder as its base.
        let default_base =
            if path.is_some() { url.as_str() } else { url.as_str().trim_end_matches('-') };
        let by_extension = path.as_deref().and_then(syntax_of);
        let syntax = flags.syntax.syntax.or(by_extension).unwrap_or_default();
        tracing::debug!(%url, syntax = syntax.id(), "input");
        Ok(Self {
            syntax,
            has_syntax_flag: flags.syntax.syntax.is_some(),
            base: flags.base.clone().unwrap_or_else(|| default_base.to_owned()),
            path,
            given,
            is_named: true,
            settings,
        })
    }

    pub fn name(&self) -> String {
        self.given.display().to_string()
    }

    /// Whether a command that rewrites files may go on with this one. It never writes a gzipped
    /// file: one that was named is a failure, and one that a folder holds gets a warning here.
    pub fn may_write(&self) -> Result<bool, Failure> {
        if !self.path.as_deref().is_some_and(is_gzipped) {
            return Ok(true);
        }
        let message =
            format!("{} is left as it is: gzipped files are only read; unpack it", self.name());
        self.pass_over(message).map(|()| false)
    }

    /// Says why a command leaves this file out. That is a failure if the user named it.
    pub fn pass_over(&self, message: String) -> Result<(), Failure> {
        if self.is_named {
            return Err(Failure::new(message));
        }
        notify("warning", &message);
        Ok(())
    }

    pub fn unreadable(&self, error: &io::Error) -> Failure {
        Failure::new(format!("cannot read {}: {error}", self.name()))
    }

    pub fn read(&self) -> Result<Result<DecodedText, Refusal>, Failure> {
        let _span = tracing::warn_span!("file", path = self.name()).entered();
        self.refusal(self.path.as_deref().map_or_else(|| read_source(io::stdin()), read_file))
    }

    pub fn analyse(&self, source: &DecodedText) -> Document {
        self.analyse_as(source, self.syntax)
    }

    pub fn analyse_as(&self, source: &DecodedText, syntax: Syntax) -> Document {
        let _span = tracing::debug_span!("file", path = self.name()).entered();
        let progress = Progress::new(&self.name(), source.text.len_bytes() as u64);
        let watch =
            Watch { cancel: &Cancel::default(), progress: &|done, _| progress.set(done as u64) };
        Document::open(source.text.clone(), syntax, &self.base, &watch)
            .expect("nothing can cancel it")
    }
}

/// Reads each folder's settings once, and warns once of each unknown one.
#[derive(Default)]
struct Configs {
    by_folder: HashMap<PathBuf, Result<Settings, String>>,
    warned: HashSet<String>,
}

impl Configs {
    fn for_folder(&mut self, folder: PathBuf) -> Result<Settings, Failure> {
        let loaded = self.by_folder.entry(folder).or_insert_with_key(|folder| {
            let mut settings = Settings::default();
            for problem in load_config(folder, &mut settings) {
                match problem {
                    Problem::Invalid(message) => return Err(message),
                    problem if self.warned.insert(problem.message().to_owned()) => {
                        notify("warning", problem.message())
                    }
                    _ => {}
                }
            }
            Ok(settings)
        });
        loaded.clone().map_err(Failure::Unusable)
    }
}
