//! What must hold for any bytes that a client sends. The fuzz target for framing runs this check.
//! No handler is called: it covers the work on the input task, where a panic would end the server.

use std::io::BufReader;

use serde_json::{Value, json};

use super::framing::{Incoming, encode, read_message, write_message};
use super::normalize::normalize;

/// Reads `bytes` both as a whole stream and as the body of one message.
pub fn assert_frames(bytes: &[u8]) {
    assert_eq!(read_all(bytes, 3), read_all(bytes, 4096), "it matters how the bytes arrive");

    let next = json!({"jsonrpc": "2.0", "id": 1, "method": "shutdown"});
    let mut stream = Vec::new();
    for body in [bytes, &encode(&next)] {
        write_message(&mut stream, body).expect("a vector takes any bytes");
    }
    let messages = read_all(&stream, 4096);
    let [first, second] = &messages[..] else { panic!("two messages were read as {messages:?}") };
    assert_eq!(second, &json!({"request": next}), "a body harms the message after it");

    let sent: Value = serde_json::from_slice(bytes).unwrap_or_default();
    if sent["method"].is_string() && (sent["id"].is_i64() || sent["id"].is_string()) {
        let answered = first.get("request").or(first.get("malformed"));
        assert_eq!(answered.map(|message| &message["id"]), Some(&sent["id"]), "it gets no reply");
    }
}

/// The messages of `stream`, which arrives `chunk_bytes` at a time.
fn read_all(stream: &[u8], chunk_bytes: usize) -> Vec<Value> {
    let mut input = BufReader::with_capacity(chunk_bytes, stream);
    let describe = |message| match message {
        Incoming::Request(request) => {
            let described = json!({"request": request});
            normalize(request, "");
            described
        }
        Incoming::Response(response) => json!({"response": response}),
        Incoming::Malformed(reply) => json!({"malformed": reply}),
    };
    std::iter::from_fn(|| read_message(&mut input)).map(describe).collect()
}
