//! This module prints an answer in the format asked for.

use std::io::{self, BufWriter, IsTerminal, Write};

use oxrdf::Variable;
use sparesults::{QueryResultsFormat, QueryResultsSerializer};

use super::csv::Fields;
use super::escaping::Escaping;
use super::fault::Stop;
use super::{Arguments, table};
use crate::expand::{BlankPrefix, Speller, Term};
use crate::query::{Answer, Error, Rows, to_oxrdf};

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    #[default]
    Table,
    Json,
    Xml,
    Csv,
    Tsv,
}

pub fn print(answer: Answer, speller: Speller, arguments: &Arguments) -> Result<(), Stop> {
    let stdout = BufWriter::new(io::stdout().lock());
    let mut out: Box<dyn Write> = Box::new(stdout);
    if io::stdout().is_terminal() {
        out = Box::new(Escaping::for_terminal(out));
    }
    if arguments.results == Format::Xml {
        out = Box::new(Escaping::for_xml(out));
    }
    let standard = match arguments.results {
        Format::Table => None,
        Format::Json => Some(QueryResultsFormat::Json),
        Format::Xml => Some(QueryResultsFormat::Xml),
        Format::Csv => Some(QueryResultsFormat::Csv),
        Format::Tsv => Some(QueryResultsFormat::Tsv),
    };
    match (answer, standard) {
        (Answer::Triples(triples), _) => {
            let speller = Speller::canonical(BlankPrefix::default());
            for triple in triples {
                writeln!(out, "{} .", speller.triple(triple?.each_ref()))?;
            }
        }
        (Answer::Boolean(value), None) => writeln!(out, "{value}")?,
        (Answer::Boolean(value), Some(format)) => {
            QueryResultsSerializer::from_format(format)
                .serialize_boolean_to_writer(&mut out, value)?;
            writeln!(out)?;
        }
        (Answer::Solutions(variables, rows), None) => {
            table::print(&variables, rows, speller, &mut out)?;
        }
        (Answer::Solutions(variables, rows), Some(format)) => {
            print_solutions(variables, rows, format, Fields::new(arguments.exact), &mut out)?;
        }
    }
    Ok(out.flush()?)
}

fn print_solutions(
    variables: Vec<String>,
    rows: Rows<Vec<Option<Term>>>,
    format: QueryResultsFormat,
    mut csv: Fields,
    out: &mut dyn Write,
) -> Result<(), Stop> {
    let variables: Vec<Variable> = variables.into_iter().map(Variable::new_unchecked).collect();
    let mut serializer = QueryResultsSerializer::from_format(format)
        .serialize_solutions_to_writer(out, variables.clone())?;
    for row in rows {
        let mut cells = Vec::new();
        for (variable, term) in variables.iter().zip(row?) {
            let Some(term) = term else { continue };
            let term = match format {
                QueryResultsFormat::Csv => csv.field(term),
                QueryResultsFormat::Xml => check_xml(&term).map(|()| term)?,
                _ => term,
            };
            cells.extend(to_oxrdf(&term).map(|term| (variable, term)));
        }
        serializer.serialize(cells.iter().map(|(variable, term)| (*variable, term)))?;
    }
    let out = serializer.finish()?;
    if matches!(format, QueryResultsFormat::Json | QueryResultsFormat::Xml) {
        writeln!(out)?;
    }
    out.flush()?;
    csv.finish();
    Ok(())
}

fn check_xml(term: &Term) -> Result<(), Error> {
    let is_forbidden = |character: &char| {
        matches!(character, '\0'..' ' | '\u{FFFE}' | '\u{FFFF}') && !"\t\n\r".contains(*character)
    };
    match term {
        Term::Triple(parts) => check_xml(&parts[2]),
        Term::Literal(literal) => literal.text.chars().find(is_forbidden).map_or(Ok(()), |found| {
            Err(Error::Refused(format!(
                "a result holds U+{:04X}, which XML cannot: use `--results json`",
                u32::from(found)
            )))
        }),
        _ => Ok(()),
    }
}
