//! This part of the benchmark scores, for each kind of slip, how often it gets one right error.

use std::path::PathBuf;

use turtle12_tests::catalogue::{self, Flavour};
use turtle12_tests::files;
use turtle12_tests::slips::{self, Outcome, Sampling};

use crate::SEED;
use crate::table::{Table, count, percent};

#[derive(clap::Args)]
pub struct Options {
    /// Valid files to use in place of examples/, two generated files and ../shared/real
    files: Vec<PathBuf>,
    /// Only the kinds whose name holds this text
    #[arg(long, default_value = "")]
    kind: String,
    /// The most slips of one kind in one file
    #[arg(long, default_value_t = 10)]
    per_file: usize,
    /// Picks other places
    #[arg(long, default_value_t = SEED)]
    seed: u64,
    /// Print each slip that falls short, with its source lines and errors
    #[arg(long)]
    failures: bool,
}

pub fn run(options: &Options) {
    let kinds: Vec<_> = slips::kinds().filter(|kind| kind.name.contains(&options.kind)).collect();
    assert!(
        !kinds.is_empty(),
        "the kinds are {:#?}",
        Vec::from_iter(slips::kinds().map(|kind| kind.name))
    );
    let sampling = Sampling { seed: options.seed, per_file: options.per_file };
    let mut outcomes = Vec::new();
    for (name, text) in inputs(options) {
        eprintln!("slips: {name}");
        outcomes.extend(slips::run(&name, &text, &kinds, sampling));
    }

    let header = [
        "Slip",
        "Tried",
        "One error",
        "Near",
        "Named",
        "All three",
        "First fix mends",
        "Sure fix mends",
        "Wrong preferred",
        "Neighbours kept",
    ];
    let mut table = Table::new("Single slips that make a valid file invalid", &header);
    for kind in kinds {
        let own: Vec<_> =
            outcomes.iter().filter(|outcome| outcome.kind.name == kind.name).collect();
        table.row(row(kind.name, &own));
        for outcome in own.iter().filter(|_| options.failures) {
            let has_bad_fix = outcome.lacks_mend() || outcome.prefers_wrong_fix();
            if !outcome.scores() || has_bad_fix || !outcome.keeps_neighbours {
                println!("{outcome}");
            }
        }
    }
    table.row(row("**All**", &outcomes.iter().collect::<Vec<_>>()));
    table.print();
}

fn inputs(options: &Options) -> Vec<(String, String)> {
    let read = |path: &PathBuf| (files::name(path).to_owned(), files::read(path));
    if !options.files.is_empty() {
        return options.files.iter().map(read).collect();
    }
    let folders = [Some(files::project("examples")), files::shared("real")];
    let paths = folders.iter().flatten().flat_map(|folder| files::find(folder, &["ttl", "trig"]));
    let generated = [Flavour::Reified, Flavour::OneGraph]
        .map(|flavour| (flavour.file_name().to_owned(), catalogue::text(SEED, 30_000, flavour)));
    generated.into_iter().chain(paths.map(|path| read(&path))).collect()
}

fn row(name: &str, outcomes: &[&Outcome]) -> [String; 10] {
    let number = |test: fn(&Outcome) -> bool| outcomes.iter().filter(|&&one| test(one)).count();
    let share = |test| percent(number(test), outcomes.len());
    let evident = number(|outcome| outcome.kind.is_mend_evident);
    let mended = number(|outcome| outcome.kind.is_mend_evident && outcome.is_mended);
    [
        name.to_owned(),
        count(outcomes.len()),
        share(|outcome| outcome.has_one_error),
        share(|outcome| outcome.is_near),
        share(|outcome| outcome.is_named),
        share(Outcome::scores),
        percent(mended, evident),
        percent(evident - number(Outcome::lacks_mend), evident),
        count(number(Outcome::prefers_wrong_fix)),
        share(|outcome| outcome.keeps_neighbours),
    ]
}
