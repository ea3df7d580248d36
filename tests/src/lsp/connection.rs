//! A [`Connection`] speaks JSON-RPC with any language server, and answers its requests on the way.

use std::collections::{HashMap, HashSet, VecDeque};
use std::fmt;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdin, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::{PATIENCE, binary};

/// Dropping it kills the server.
pub struct Connection {
    /// The answer to `workspace/configuration` for the section `turtle12`.
    pub settings: Value,
    /// How long one wait may last.
    pub patience: Duration,
    /// Notifications that no one has asked for yet, and requests that were answered on the way.
    pub unread: VecDeque<Received>,
    child: Child,
    input: Option<ChildStdin>,
    output: Receiver<Result<Received, Failure>>,
    stderr: Receiver<Vec<u8>>,
    last_id: u64,
    unanswered: HashSet<u64>,
    answers: HashMap<u64, Received>,
}

#[derive(Debug)]
pub struct Received {
    pub message: Value,
    /// When its last byte arrived.
    pub at: Instant,
}

#[derive(Debug)]
pub enum Failure {
    Gone,
    TimedOut,
    Protocol(String),
}

impl fmt::Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Gone => out.write_str("the server died"),
            Self::TimedOut => out.write_str("the awaited message never came"),
            Self::Protocol(fault) => out.write_str(fault),
        }
    }
}

impl Connection {
    pub fn spawn(mut command: Command) -> Self {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap_or_else(|error| panic!("{command:?}: {error}"));
        let mut stdout = BufReader::new(child.stdout.take().unwrap());
        let (sender, output) = mpsc::channel();
        thread::spawn(move || {
            while let Some(received) = read_message(&mut stdout) {
                sender.send(received).ok();
            }
        });
        Self {
            settings: Value::Null,
            patience: PATIENCE,
            unread: VecDeque::new(),
            input: child.stdin.take(),
            stderr: binary::drain(child.stderr.take().unwrap()),
            child,
            output,
            last_id: 0,
            unanswered: HashSet::new(),
            answers: HashMap::new(),
        }
    }

    pub fn process_id(&self) -> u32 {
        self.child.id()
    }

    pub fn notify(&mut self, method: &str, params: Value) -> Result<(), Failure> {
        self.send_bytes(&Self::frame_notification(method, params))
    }

    /// The bytes of a notification, for a caller that must not be timed while making them.
    pub fn frame_notification(method: &str, params: Value) -> Vec<u8> {
        frame(call(method, params))
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        self.input.as_mut().ok_or(Failure::Gone)?.write_all(bytes).map_err(|_| Failure::Gone)
    }

    /// Sends a request without waiting, and gives its id.
    pub fn ask(&mut self, method: &str, params: Value) -> Result<u64, Failure> {
        self.last_id += 1;
        let mut message = call(method, params);
        message["id"] = self.last_id.into();
        self.unanswered.insert(self.last_id);
        self.send_bytes(&frame(message)).map(|()| self.last_id)
    }

    /// Waits for the response to a request.
    pub fn answer(&mut self, id: u64) -> Result<Received, Failure> {
        let deadline = Instant::now() + self.patience;
        loop {
            if let Some(answer) = self.answers.remove(&id) {
                return Ok(answer);
            }
            self.receive(deadline)?;
        }
    }

    pub fn request(&mut self, method: &str, params: Value) -> Result<Received, Failure> {
        let id = self.ask(method, params)?;
        self.answer(id)
    }

    /// Waits for the first unread message of `method` whose parameters are `wanted`, and takes it.
    pub fn wait_for(
        &mut self,
        method: &str,
        wanted: impl Fn(&Value) -> bool,
    ) -> Result<Received, Failure> {
        let deadline = Instant::now() + self.patience;
        for index in 0.. {
            while index == self.unread.len() {
                self.receive(deadline)?;
            }
            let message = &self.unread[index].message;
            if message["method"] == method && wanted(&message["params"]) {
                return Ok(self.unread.remove(index).unwrap());
            }
        }
        unreachable!("the deadline comes first")
    }

    pub fn close_input(&mut self) {
        self.input = None;
    }

    /// Reads all that the server still sends, and waits for it to end.
    pub fn wait_for_exit(&mut self) -> Result<ExitStatus, Failure> {
        let deadline = Instant::now() + self.patience;
        loop {
            match self.receive(deadline) {
                Ok(()) => {}
                Err(Failure::Gone) => return self.child.wait().map_err(|_| Failure::Gone),
                Err(failure) => return Err(failure),
            }
        }
    }

    /// The ids of the requests that have had no response, or one that nobody took.
    pub fn open_requests(&self) -> Vec<u64> {
        self.unanswered.iter().chain(self.answers.keys()).copied().collect()
    }

    /// Ends the server, and gives what it wrote to its standard error.
    pub fn kill(&mut self) -> String {
        self.child.kill().ok();
        self.child.wait().ok();
        let bytes = self.stderr.recv_timeout(Duration::from_secs(5)).unwrap_or_default();
        String::from_utf8_lossy(&bytes).into_owned()
    }

    fn receive(&mut self, deadline: Instant) -> Result<(), Failure> {
        let received = match self.output.recv_timeout(deadline - Instant::now()) {
            Ok(received) => received?,
            Err(RecvTimeoutError::Timeout) => return Err(Failure::TimedOut),
            Err(RecvTimeoutError::Disconnected) => return Err(Failure::Gone),
        };
        let message = &received.message;
        if message.get("method").is_some() || message["id"].is_null() {
            if !message["id"].is_null() {
                // If the server is gone, the next read says so.
                self.send_bytes(&frame(self.response_to(message))).ok();
            }
            self.unread.push_back(received);
        } else if let Some(id) = message["id"].as_u64()
            && self.unanswered.remove(&id)
            && message.get("result").is_some() != message.get("error").is_some()
        {
            self.answers.insert(id, received);
        } else {
            return Err(Failure::Protocol(format!(
                "a second, unasked or malformed answer: {message}"
            )));
        }
        Ok(())
    }

    fn response_to(&self, request: &Value) -> Value {
        let setting = |item: &Value| match item["section"].as_str() {
            Some("turtle12") => self.settings.clone(),
            _ => Value::Null,
        };
        let result = match request["params"]["items"].as_array() {
            Some(items) => items.iter().map(setting).collect(),
            None if request["method"] == "workspace/applyEdit" => json!({"applied": true}),
            None if request["method"] == "window/showDocument" => json!({"success": true}),
            None => Value::Null,
        };
        json!({"id": request["id"], "result": result})
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.kill();
    }
}

fn call(method: &str, params: Value) -> Value {
    let mut message = json!({"method": method});
    if !params.is_null() {
        message["params"] = params;
    }
    message
}

fn frame(mut message: Value) -> Vec<u8> {
    message["jsonrpc"] = "2.0".into();
    let body = serde_json::to_vec(&message).unwrap();
    [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), &body].concat()
}

/// `None` at the end of the stream.
fn read_message(stream: &mut impl BufRead) -> Option<Result<Received, Failure>> {
    let mut length = 0;
    loop {
        let mut line = String::new();
        if stream.read_line(&mut line).ok()? == 0 {
            return None;
        }
        match line.trim_end().split_once(": ") {
            Some(("Content-Length", value)) => length = value.parse().ok()?,
            Some(("Content-Type", _)) => {}
            None if line == "\r\n" => break,
            _ => return Some(Err(Failure::Protocol(format!("stray output: {line:?}")))),
        }
    }
    let mut body = vec![0; length];
    stream.read_exact(&mut body).ok()?;
    let at = Instant::now();
    Some(match serde_json::from_slice(&body) {
        Ok(message) => Ok(Received { message, at }),
        Err(error) => Err(Failure::Protocol(format!("not JSON: {error}"))),
    })
}
