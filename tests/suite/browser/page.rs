//! These helpers start `turtle12 preview`, and stand in for the page at the address that it gives.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use turtle12_tests::files::{self, Scratch};
use turtle12_tests::{PATIENCE, binary};

/// It is stopped when dropped.
pub struct Running {
    pub process: Child,
    pub page: Page,
}

impl Running {
    pub fn start(file: &Path) -> Self {
        Self::spawn(Command::new(binary::path()).arg("preview").arg(file).arg("--no-open"))
    }

    pub fn spawn(command: &mut Command) -> Self {
        let mut process = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let mut line = String::new();
        BufReader::new(process.stdout.take().unwrap()).read_line(&mut line).unwrap();
        Self { process, page: Page::at(line.trim_end()) }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.process.kill().ok();
        self.process.wait().ok();
    }
}

#[derive(Clone)]
pub struct Page {
    pub address: String,
    pub port: u16,
    pub token: String,
}

pub struct Response {
    pub status: u16,
    pub head: String,
    pub body: String,
}

impl Page {
    pub fn at(address: &str) -> Self {
        let rest = address.strip_prefix("http://127.0.0.1:").expect(address);
        let (port, token) = rest.split_once("/?token=").expect(address);
        Self { address: address.to_owned(), port: port.parse().unwrap(), token: token.to_owned() }
    }

    pub fn host(&self) -> String {
        format!("Host: 127.0.0.1:{}", self.port)
    }

    pub fn origin(&self) -> String {
        format!("Origin: http://127.0.0.1:{}", self.port)
    }

    pub fn connect(&self) -> TcpStream {
        let stream = TcpStream::connect((Ipv4Addr::LOCALHOST, self.port)).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        stream
    }

    /// `request` is a method and a target.
    pub fn send(&self, request: &str, headers: &[&str], body: &str) -> Response {
        let headers: String = headers.iter().map(|header| format!("{header}\r\n")).collect();
        let length = body.len();
        self.send_raw(&format!(
            "{request} HTTP/1.1\r\n{headers}Connection: close\r\nContent-Length: {length}\r\n\r\n{body}"
        ))
    }

    pub fn send_raw(&self, text: &str) -> Response {
        let (mut stream, mut bytes) = (self.connect(), Vec::new());
        // A refusal may come, and close the connection, before all of a long request is sent.
        stream.write_all(text.as_bytes()).ok();
        stream.read_to_end(&mut bytes).ok();
        let text = String::from_utf8(bytes).unwrap();
        let (head, body) = text.split_once("\r\n\r\n").expect("a response");
        let status = head.split(' ').nth(1).unwrap().parse().unwrap();
        Response { status, head: head.to_owned(), body: body.to_owned() }
    }

    pub fn get(&self, path: &str) -> Response {
        self.send(&format!("GET {path}?token={}", self.token), &[&self.host()], "")
    }

    pub fn post(&self, body: &str) -> Response {
        let request = format!("POST /messages?token={}", self.token);
        self.send(&request, &[&self.host(), &self.origin()], body)
    }

    pub fn reply_to(&self, message: Value) -> Value {
        let response = self.post(&message.to_string());
        assert_eq!(response.status, 200, "{}", response.body);
        serde_json::from_str(&response.body).unwrap()
    }

    pub fn request(&self, method: &str, params: Value) -> Value {
        self.reply_to(json!({"type": "request", "id": 1, "method": method, "params": params}))
    }

    pub fn click(&self, uri: &str, line: u32, character: u32) -> Value {
        let start = json!({"line": line, "character": character});
        let location = json!({"uri": uri, "range": {"start": start, "end": start}});
        self.reply_to(json!({"type": "reveal", "location": location, "takeFocus": true}))
    }

    /// The objects of the document's triples.
    pub fn objects(&self, uri: &str) -> Vec<String> {
        let reply = self.request("turtle12/expand", json!({"textDocument": {"uri": uri}}));
        let rows = reply["result"]["triples"].as_array().unwrap_or_else(|| panic!("{reply}"));
        rows.iter().map(|row| row["object"].as_str().unwrap().to_owned()).collect()
    }

    pub fn events(&self) -> Events {
        let mut stream = self.connect();
        write!(stream, "GET /events?token={} HTTP/1.1\r\n{}\r\n\r\n", self.token, self.host())
            .unwrap();
        Events(BufReader::new(stream))
    }
}

pub struct Events(BufReader<TcpStream>);

impl Events {
    /// Waits for the next state of the editor that is `wanted`.
    pub fn until(&mut self, wanted: impl Fn(&Value) -> bool) -> Value {
        let lines = (&mut self.0).lines().map(|line| line.expect("the state that is wanted"));
        let mut states =
            lines.filter_map(|line| serde_json::from_str(line.strip_prefix("data: ")?).ok());
        states.find(wanted).expect("the stream goes on")
    }
}

/// A folder for `PATH` in which the only launcher writes down its arguments, and opens nothing.
#[cfg(target_os = "linux")]
pub struct FakeLauncher(Scratch);

#[cfg(target_os = "linux")]
impl FakeLauncher {
    pub fn new() -> Self {
        use std::os::unix::fs::PermissionsExt;
        let folder = Scratch::default();
        let script = folder.write("xdg-open", "#!/bin/sh\nprintf '%s\\n' \"$@\" >\"$0.log\"\n");
        std::fs::set_permissions(script, PermissionsExt::from_mode(0o755)).unwrap();
        Self(folder)
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn log(&self) -> PathBuf {
        self.path().join("xdg-open.log")
    }

    pub fn await_arguments(&self) -> String {
        let deadline = Instant::now() + PATIENCE;
        while !std::fs::read_to_string(self.log()).is_ok_and(|text| text.ends_with('\n')) {
            assert!(Instant::now() < deadline, "the launcher was not started");
            std::thread::sleep(Duration::from_millis(20));
        }
        files::read(&self.log())
    }
}

/// The local address of each TCP socket on which the process listens, as the kernel spells it.
#[cfg(target_os = "linux")]
pub fn listening(process: u32) -> Vec<String> {
    let descriptors = std::fs::read_dir(format!("/proc/{process}/fd")).unwrap();
    let own: Vec<_> =
        descriptors.filter_map(|entry| std::fs::read_link(entry.ok()?.path()).ok()).collect();
    let table = |name| std::fs::read_to_string(format!("/proc/{process}/net/{name}"));
    let tables = table("tcp").unwrap() + &table("tcp6").unwrap_or_default();
    let rows = tables.lines().map(|row| row.split_whitespace().collect::<Vec<_>>());
    rows.filter(|row| row[3] == "0A" && own.contains(&format!("socket:[{}]", row[9]).into()))
        .map(|row| row[1].to_owned())
        .collect()
}
