//! Only the page itself, with its token, gets an answer, and only about its own document.

use std::io::{Read, Write};

use serde_json::json;
use turtle12_tests::files::Scratch;

use super::PREFIX;
use super::page::{Page, Running};

const PATHS: [&str; 7] =
    ["/", "/webview.js", "/webview.css", "/browser.css", "/icon.svg", "/notices.txt", "/events"];

struct Served {
    folder: Scratch,
    uri: String,
    page: Page,
    running: Running,
}

fn serve() -> Served {
    let folder = Scratch::default();
    folder.write("other.ttl", format!("{PREFIX}:safe :holds :secret ."));
    let running = Running::start(&folder.write("a.ttl", format!("{PREFIX}:ferry :at :quay .")));
    Served { uri: folder.uri("a.ttl"), page: running.page.clone(), folder, running }
}

impl Served {
    /// The statuses of every path and of a request for the triples, with these `headers`.
    fn statuses(&self, query: &str, headers: &[&str]) -> Vec<u16> {
        let params = json!({"textDocument": {"uri": self.uri}});
        let body = json!({"type": "request", "method": "turtle12/expand", "params": params});
        let posted = self.page.send(&format!("POST /messages{query}"), headers, &body.to_string());
        assert_eq!(posted.body.contains(":quay"), posted.status == 200);
        // The stream of events, once it is allowed, has no end to wait for.
        let paths = PATHS.iter().filter(|&&path| posted.status != 200 || path != "/events");
        let get = |path| self.page.send(&format!("GET {path}{query}"), headers, "").status;
        let mut statuses: Vec<_> = paths.map(get).chain([posted.status]).collect();
        statuses.dedup();
        statuses
    }

    fn query(&self) -> String {
        format!("?token={}", self.page.token)
    }
}

#[test]
#[cfg(target_os = "linux")]
fn it_listens_on_127_0_0_1_alone() {
    let served = serve();
    let expected = format!("{:08X}:{:04X}", u32::from_ne_bytes([127, 0, 0, 1]), served.page.port);
    assert_eq!(super::page::listening(served.running.process.id()), [expected]);
}

#[test]
fn everything_needs_the_token_which_is_new_each_time() {
    let (served, second) = (serve(), serve());
    let (page, token) = (&served.page, &served.page.token);
    let headers = [&*page.host(), &*page.origin()];
    assert_eq!(token.len(), 32);
    assert_eq!(served.statuses(&served.query(), &headers), [200]);
    let last_changed = format!("{}{}", &token[..31], if token.ends_with('0') { 1 } else { 0 });
    for wrong in ["", &token[..31], &format!("{token}0"), &last_changed, &second.page.token] {
        assert_eq!(served.statuses(&format!("?token={wrong}"), &headers), [403], "{wrong}");
    }
    assert_eq!(served.statuses("", &headers), [403]);
}

#[test]
fn the_host_must_be_this_server() {
    let served = serve();
    let (page, port) = (&served.page, served.page.port);
    let statuses = |host: &str| {
        served.statuses(
            &served.query(),
            &[&format!("Host: {host}"), &format!("Origin: http://{host}")],
        )
    };
    assert_eq!(statuses(&format!("localhost:{port}")), [200]);
    for name in ["site.invalid", "127.0.0.1.site.invalid", "localhost.site.invalid", ""] {
        assert_eq!(statuses(&format!("{name}:{port}")), [403], "{name}");
    }
    for host in ["127.0.0.1", &format!("127.0.0.1:{}", port ^ 1)] {
        assert_eq!(statuses(host), [403], "{host}");
    }
    let (host, origin) = (page.host(), page.origin());
    for headers in [&[&*origin][..], &[&host, "Host: site.invalid", &origin]] {
        let statuses = served.statuses(&served.query(), headers);
        assert!(matches!(statuses[..], [400 | 403]), "{headers:?}: {statuses:?}");
    }
    let request = format!("GET http://site.invalid/{}", served.query());
    assert_eq!(page.send(&request, &[&host], "").status, 403);
}

#[test]
fn the_origin_must_be_the_page() {
    let served = serve();
    let (page, port) = (&served.page, served.page.port);
    for origin in [
        "null".to_owned(),
        "http://site.invalid".to_owned(),
        format!("http://127.0.0.1:{}", port ^ 1),
        format!("https://127.0.0.1:{port}"),
        format!("http://127.0.0.1:{port}.site.invalid"),
    ] {
        let headers = [&*page.host(), &format!("Origin: {origin}")];
        assert_eq!(served.statuses(&served.query(), &headers), [403], "{origin}");
    }
    let without = page.send(&format!("POST /messages{}", served.query()), &[&page.host()], "{}");
    assert_eq!(without.status, 403);
}

#[test]
fn every_response_has_a_strict_policy_and_is_shared_with_no_site() {
    let Served { page, .. } = &serve();
    let refused = page.send("GET /", &[&page.host()], "");
    for response in [page.get("/"), page.get("/webview.js"), page.get("/x"), page.post(""), refused]
    {
        let header = |name: &str| response.head.lines().find_map(|line| line.strip_prefix(name));
        let policy: Vec<_> = header("content-security-policy: ").unwrap().split("; ").collect();
        for closed in ["default-src", "base-uri", "form-action", "frame-ancestors"] {
            assert!(policy.contains(&&*format!("{closed} 'none'")), "{policy:?}");
        }
        for directive in policy {
            let is_local = matches!(directive.split_once(' ').unwrap().1, "'none'" | "'self'");
            assert!(is_local || directive == "worker-src blob:", "{directive}");
        }
        assert_eq!(header("x-content-type-options: "), Some("nosniff"));
        assert_eq!(header("cache-control: "), Some("no-store"));
        assert_eq!(header("cross-origin-resource-policy: "), Some("same-origin"));
        assert_eq!(header("access-control-"), None);
    }
}

#[test]
fn no_path_leads_to_a_file() {
    let Served { page, folder, .. } = &serve();
    let other = folder.path().join("other.ttl").display().to_string();
    for path in ["/a.ttl", "/other.ttl", &other, &format!("/..{other}"), &format!("/%2e%2e{other}")]
    {
        assert_eq!(page.get(path).status, 404, "{path}");
    }
}

#[test]
fn requests_reach_only_the_previews_methods_and_its_document() {
    let Served { page, folder, uri, .. } = &serve();
    let (other, start) = (folder.uri("other.ttl"), json!({"line": 1, "character": 0}));
    let query = "SELECT * { ?s ?p ?o }";
    for method in ["turtle12/expand", "turtle12/neighbourhood", "turtle12/query"] {
        let ask = |document| {
            page.request(
                method,
                json!({"textDocument": document, "query": query, "position": start}),
            )
        };
        assert!(ask(json!({"uri": uri}))["result"].to_string().contains(":quay"), "{method}");
        for document in [json!({"uri": other}), json!(null), json!([other]), json!({"uri": 1})] {
            assert!(ask(document)["failure"]["message"].to_string().contains("only the document"));
        }
    }
    for method in ["textDocument/hover", "workspace/symbol", "workspace/executeCommand", "exit"] {
        let params = json!({"textDocument": {"uri": uri}, "position": start, "query": ""});
        assert_eq!(page.request(method, params)["failure"]["message"], "Method not found");
    }
    let query = format!("SELECT * FROM <{other}> {{ ?s ?p ?o }}");
    let reply =
        page.request("turtle12/query", json!({"textDocument": {"uri": uri}, "query": query}));
    assert!(!reply.to_string().contains("secret"), "{reply}");
}

#[test]
fn long_and_malformed_requests_are_refused_and_the_server_goes_on() {
    let Served { page, uri, .. } = &serve();
    let padded = |length| json!({"type": "request", "method": "x", "params": " ".repeat(length)});
    assert_eq!(page.post(&padded(1_000_000).to_string()).status, 200);
    assert_eq!(page.post(&padded(1_050_000).to_string()).status, 413);
    let cookie = format!("Cookie: {}", "x".repeat(200_000));
    assert_eq!(page.send("GET /", &[&page.host(), &cookie], "").status, 431);
    assert_eq!(page.send_raw("\u{1}not HTTP\r\n\r\n").status, 400);
    for body in ["", "{", "null", r#"{"type": "save"}"#, &"[".repeat(100_000)] {
        assert_eq!(page.post(body).status, 400);
    }
    let wrong = page.request("turtle12/expand", json!({"textDocument": {"uri": uri}, "limit": -1}));
    assert!(wrong["failure"]["message"].is_string(), "{wrong}");
    assert_eq!(page.click(uri, u32::MAX, u32::MAX), json!({"result": null}));
    assert_eq!(page.objects(uri), [":quay"]);
}

#[test]
fn a_stalled_request_holds_up_no_other_and_is_dropped() {
    let Served { page, uri, .. } = &serve();
    let (mut in_head, mut in_body) = (page.connect(), page.connect());
    write!(in_head, "GET / HT").unwrap();
    let headers = format!("{}\r\n{}\r\nContent-Length: 9", page.host(), page.origin());
    write!(in_body, "POST /messages?token={} HTTP/1.1\r\n{headers}\r\n\r\n{{", page.token).unwrap();
    assert_eq!(page.objects(uri), [":quay"]);
    let mut answer = String::new();
    in_body.read_to_string(&mut answer).unwrap();
    assert!(answer.starts_with("HTTP/1.1 408"), "{answer}");
    in_head.read_to_string(&mut answer).expect("the server closes it");
}

#[test]
fn closed_pages_give_their_connections_back() {
    let Served { page, uri, .. } = &serve();
    for _ in 0..300 {
        page.events().until(|_| true);
    }
    assert_eq!(page.objects(uri), [":quay"]);
}
