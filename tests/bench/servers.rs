//! This module starts the language servers that the benchmark compares: ours, and its peers.

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

use turtle12_tests::{PATIENCE, binary, files};

use crate::MEGABYTE;

pub struct Server {
    pub name: String,
    command: Vec<OsString>,
    /// The largest file to give it, in bytes.
    pub largest_file: usize,
    pub patience: Duration,
}

impl Server {
    pub fn ours() -> Self {
        Self::new("turtle12", [binary::path().into(), "lsp".into()])
    }

    /// `NAME=COMMAND`, where a shell reads the command.
    pub fn given(argument: &str) -> Self {
        let (name, command) = argument.split_once('=').expect("a server is NAME=COMMAND");
        Self::new(name, ["sh".into(), "-c".into(), format!("exec {command}").into()])
    }

    /// Installs them first if they are not in the cache.
    pub fn peers() -> Vec<Self> {
        let installed = Command::new(files::project("tests/bench/install-peers")).output().unwrap();
        assert!(installed.status.success(), "{}", String::from_utf8_lossy(&installed.stderr));
        let folder = PathBuf::from(String::from_utf8(installed.stdout).unwrap().trim_end());

        let stardog = folder.join("stardog/node_modules/.bin/turtle-language-server");
        let stardog = Self::new("Stardog", ["node".into(), stardog.into(), "--stdio".into()]);
        // It needs 3 GB for 10 MB, and Node's heap ends at 4 GB.
        let mut peers = vec![Self { largest_file: 11 * MEGABYTE, ..stardog }];

        // swls downloads vocabularies when a file opens, so it never runs with a network.
        let isolation = Command::new("unshare").args(["-n", "true"]).status();
        if isolation.is_ok_and(|status| status.success()) {
            let swls = ["unshare".into(), "-n".into(), folder.join("swls/bin/swls").into()];
            let limits = (4 * MEGABYTE, Duration::from_secs(30));
            peers.push(Self {
                largest_file: limits.0,
                patience: limits.1,
                ..Self::new("swls", swls)
            });
        } else {
            eprintln!("swls is left out: `unshare -n` does not work here.");
        }
        peers
    }

    pub fn command(&self) -> Command {
        let mut command = Command::new(&self.command[0]);
        command.args(&self.command[1..]);
        command
    }

    fn new<const N: usize>(name: &str, command: [OsString; N]) -> Self {
        let name = name.to_owned();
        Self { name, command: command.into(), largest_file: usize::MAX, patience: PATIENCE }
    }
}
