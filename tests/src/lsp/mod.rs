//! This module plays the editor's side of the Language Server Protocol, for tests and the
//! benchmark. A [`Connection`] drives any server and survives its death. A [`Client`] drives ours,
//! keeps documents in step with it, and fails the test when it breaks the protocol.

mod client;
mod connection;
mod setup;
mod text;

pub use client::{Client, Diagnostic};
pub use connection::{Connection, Failure, Received};
pub use setup::Setup;
pub use text::{Encoding, Position, Range, TextEdit};
