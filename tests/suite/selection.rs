//! The settings `include` and `exclude` choose the same files for the commands and the editor.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use turtle12_tests::binary::{Output, turtle12};
use turtle12_tests::files::{self, Scratch};
use turtle12_tests::lsp::{Client, Setup};

use crate::gzip::{gzip, huge};

const FILES: [&str; 9] = [
    "a.ttl",
    "a.turtle",
    "dumps/README.md",
    "dumps/d.nt.gz",
    "dumps/notes.txt.gz",
    "onto/b.gen.ttl",
    "onto/b.ttl",
    "onto/vendor/c.ttl",
    "vendor/v.ttl",
];

/// Each file describes its own name, and has one error.
fn project(config: &str) -> Scratch {
    let folder = Scratch::default();
    folder.write("turtle12.toml", config);
    for name in FILES {
        let text = format!("<urn:{name}> <urn:p> <urn:o> .\n<urn:s> <urn:p> <urn:o>");
        folder.write(name, if name.ends_with(".gz") { gzip(text) } else { text.into_bytes() });
    }
    folder
}

fn run(folder: &Scratch, arguments: &[&str]) -> Output {
    turtle12(arguments.iter().copied()).folder(folder.path()).run()
}

fn checked(output: &Output) -> String {
    let paths: BTreeSet<_> = output.errors().into_iter().map(|error| error.path).collect();
    Vec::from_iter(paths).join(" ").replace("./", "")
}

fn start(folder: &Scratch, options: Value) -> Client {
    let folders = vec![folder.path().to_owned()];
    Client::start_with(&Setup { folders, initialization_options: options, ..Setup::default() })
}

fn indexed(client: &mut Client, folder: &Scratch) -> String {
    let symbols = client.request("workspace/symbol", json!({"query": ""}));
    let uris = symbols.as_array().unwrap().iter().map(|symbol| &symbol["location"]["uri"]);
    let uris: BTreeSet<_> = uris.map(|uri| uri.as_str().unwrap()).collect();
    Vec::from_iter(uris).join(" ").replace(&(folder.uri("") + "/"), "")
}

#[test]
fn check_and_the_index_choose_the_same_files() {
    let onto = "onto/b.gen.ttl onto/b.ttl onto/vendor/c.ttl";
    for (config, expected) in [
        ("", format!("a.ttl {onto} vendor/v.ttl")),
        ("exclude = ['vendor']", "a.ttl onto/b.gen.ttl onto/b.ttl".to_owned()),
        ("exclude = ['/vendor/']", format!("a.ttl {onto}")),
        ("exclude = './vendor'", format!("a.ttl {onto}")),
        ("exclude = ['*.ttl', '!b.*', '*.gen.ttl']", "onto/b.ttl".to_owned()),
        ("exclude = ['/*', '!/onto/']", onto.to_owned()),
        ("exclude = ['*.ttl']\ninclude = ['dumps/']", "dumps/d.nt.gz".to_owned()),
        ("exclude = ['*.ttl']\ninclude = ['dumps/**']", "dumps/d.nt.gz".to_owned()),
        (
            "exclude = ['onto', 'vendor']\ninclude = ['*.nt.gz', '*.turtle']",
            "a.ttl a.turtle dumps/d.nt.gz".to_owned(),
        ),
        ("exclude = ['*/']\ninclude = ['*.nt.gz']", "a.ttl".to_owned()),
    ] {
        let folder = project(config);
        assert_eq!(checked(&run(&folder, &["check", "--format=json", "."])), expected, "{config}");
        assert_eq!(indexed(&mut start(&folder, Value::Null), &folder), expected, "{config}");
    }
}

#[test]
fn patterns_count_from_their_file_and_the_nearest_one_decides() {
    let folder = project("exclude = ['/onto/b.ttl', '/vendor']");
    let from_inside = turtle12(["check", "--format=json", "."]).folder(&folder.path().join("onto"));
    assert_eq!(checked(&from_inside.run()), "b.gen.ttl vendor/c.ttl");
    folder.write("onto/turtle12.toml", "exclude = ['/vendor']");
    folder.write("vendor/turtle12.toml", "");
    let all = run(&folder, &["check", "--format=json", "."]);
    assert_eq!(checked(&all), "a.ttl onto/b.gen.ttl onto/b.ttl");
    assert!(run(&folder, &["check", "vendor/v.ttl"]).exits(0).stderr.contains("skipped"));
    assert_eq!(checked(&run(&folder, &["check", "--format=json", "vendor"])), "vendor/v.ttl");
}

#[test]
fn a_named_file_that_is_excluded_is_skipped_aloud_but_is_still_data() {
    let folder = project("exclude = ['vendor/**']");
    let untidy = "<urn:a>   <urn:b>   <urn:c> .\n";
    let path = folder.write("vendor/untidy.ttl", untidy);
    for command in ["check", "fmt"] {
        let stderr =
            run(&folder, &[command, "vendor/v.ttl", "onto/../vendor/untidy.ttl"]).exits(0).stderr;
        assert!(stderr.contains("warning: skipped vendor/v.ttl, which "), "{stderr}");
        assert_eq!(stderr.matches("turtle12.toml excludes").count(), 2, "{stderr}");
    }
    assert_eq!(files::read(&path), untidy);
    run(&folder, &["check", "vendor/mistyped.ttl"]).exits(2);
    let stderr = run(&folder, &["check", "vendor"]).exits(0).stderr;
    assert!(stderr.contains("turtle12.toml excludes, such as vendor/"), "{stderr}");
    assert!(run(&folder, &["expand", "vendor/untidy.ttl"]).exits(0).stdout.contains("urn:c"));
    let query = ["query", "--data", "vendor/untidy.ttl", "-e", "SELECT * { ?s ?p ?o }"];
    assert!(run(&folder, &query).exits(0).stdout.contains("urn:c"));
}

#[test]
fn a_pattern_that_cannot_work_is_a_warning() {
    for (config, warning) in [
        ("exclude = 5", "`exclude` must be a list of patterns"),
        ("exclude = ['[a']", "`exclude` cannot use `[a`"),
        (r"exclude = ['onto\vendor']", "write `/` between folders"),
        ("include = ['../*.gz']", "it leads out of its folder"),
        ("include = ['onto/']", "`include` adds no file"),
    ] {
        let folder = Scratch::default();
        folder.write("turtle12.toml", config);
        folder.write("onto/a.ttl", "<urn:a> <urn:b> 1 .\n");
        let stderr = run(&folder, &["check", "."]).exits(0).stderr;
        assert!(stderr.starts_with("warning") && stderr.contains(warning), "{config}: {stderr}");
    }
}

#[test]
fn fmt_warns_of_an_included_gzip_file_and_passes() {
    let folder = project("include = ['*.nt.gz']\nexclude = ['*.ttl']");
    let stderr = run(&folder, &["fmt", "--check", "."]).exits(0).stderr;
    assert!(stderr.contains("warning: ./dumps/d.nt.gz is left as it is"), "{stderr}");
}

#[test]
fn the_editors_patterns_override_the_files_and_may_change() {
    let folder = project("exclude = ['onto']\ninclude = ['*.turtle']");
    let mut client = start(&folder, json!({"exclude": ["vendor", "b.*"]}));
    assert_eq!(indexed(&mut client, &folder), "a.ttl a.turtle");
    let settings = json!({"turtle12": {"exclude": ["*.ttl"], "include": ["*.nt.gz"]}});
    client.notify("workspace/didChangeConfiguration", json!({"settings": settings}));
    assert_eq!(indexed(&mut client, &folder), "dumps/d.nt.gz");
    client.open(&folder.uri("a.ttl"), "<urn:s> <urn:p> <urn:o>");
    assert_eq!(client.errors(&folder.uri("a.ttl")).len(), 1);
}

#[test]
fn the_index_counts_a_gzipped_file_as_its_contents() {
    let folder = project("include = ['*.ttl.gz']\nexclude = ['*/']");
    folder.write("huge.ttl.gz", huge(300));
    let mut client = start(&folder, Value::Null);
    let said = client.wait_for("window/logMessage", |_| true)["message"].to_string();
    assert!(said.contains("huge.ttl.gz") && said.contains("no room"), "{said}");
    assert_eq!(indexed(&mut client, &folder), "a.ttl");
}
