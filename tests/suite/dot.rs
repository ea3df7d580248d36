//! These tests check `expand --to dot`, and have Graphviz read the output where it is installed.

use std::io::{ErrorKind, Write};
use std::process::{Command, Stdio};

use serde_json::Value;
use turtle12_tests::binary::turtle12;

fn dot(source: &str, status: i32) -> String {
    let run = turtle12(["expand", "-", "--syntax", "trig", "--to", "dot"]);
    run.stdin(format!("PREFIX : <urn:x:>\n{source}")).run().exits(status).stdout
}

/// What Graphviz draws. Without Graphviz this says so and gives `None`, or panics if `CI` is set.
fn drawn(dot: &str) -> Option<Value> {
    let mut command = Command::new("dot");
    let mut child = match command.arg("-Tjson").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()
    {
        Err(error) if error.kind() == ErrorKind::NotFound && std::env::var_os("CI").is_none() => {
            writeln!(std::io::stderr(), "not run: Graphviz's `dot` is not on PATH").ok();
            return None;
        }
        started => started.expect("Graphviz's `dot` starts"),
    };
    child.stdin.take().unwrap().write_all(dot.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "Graphviz refuses\n{dot}");
    Some(serde_json::from_slice(&output.stdout).unwrap())
}

fn texts(item: &Value) -> Vec<&str> {
    let steps = item["_ldraw_"].as_array().into_iter().flatten();
    steps.filter_map(|step| step["text"].as_str()).collect()
}

#[test]
fn graphviz_draws_the_previews_picture() {
    let source = ":g { :tug a :Boat ; :calls ( 1 2 ) } << :tug :sinks :raft ~ :tale >> .";
    let Some(picture) = drawn(&dot(source, 0)) else { return };
    let objects = picture["objects"].as_array().unwrap();
    let labels: Vec<String> = objects.iter().map(|object| texts(object).join(" ")).collect();
    assert_eq!(labels, [":g", ":tug", ":raft", ":tale", ":sinks", ":tug a :Boat", "_:b0 1 1 2 2"]);
    assert_eq!(objects[0]["nodes"], serde_json::json!([5, 6]));
    let edges = picture["edges"].as_array().unwrap();
    let mut styles: Vec<&str> =
        edges.iter().map(|edge| edge["style"].as_str().unwrap_or("solid")).collect();
    styles.sort_unstable();
    assert_eq!(styles, ["dashed", "dashed", "dotted", "solid"]);
}

#[test]
fn names_and_strings_stay_text() {
    let value = r#""</td><img src=\"x\"/> &amp; \\N \\G \n ]; a -> b \u0000 \uFFFF é""#;
    let name = "<urn:y:a&lt;b>";
    let Some(picture) = drawn(&dot(&format!("{name} {name} {value}, {name} ."), 0)) else { return };
    let node = texts(&picture["objects"][0]);
    assert_eq!((node[..2].to_vec(), node[2..].join(" ")), (vec![name, name], value.to_owned()));
    assert_eq!(texts(&picture["edges"][0]), [name]);
}

#[test]
fn a_broken_file_gives_all_that_parses_and_fails() {
    let dot = dot(":tug :tows :raft .\n:raft :carries", 1);
    assert!(dot.contains("[label=<:tows>]") && dot.ends_with("}\n"), "{dot}");
}
