//! These checks keep the previewed text from other programs on the machine and from web sites.
//! The token stops whoever has not seen the address. `Host` stops a site whose name is made to
//! resolve to this machine, and `Origin` stops a site that calls the address from its own page.

use std::io;

use hyper::header::{self, HeaderName};
use hyper::{Method, Request};

/// These go with every response.
pub const HEADERS: [(&str, &str); 6] = [
    (
        "content-security-policy",
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; \
         connect-src 'self'; worker-src blob:; base-uri 'none'; form-action 'none'; \
         frame-ancestors 'none'",
    ),
    ("cache-control", "no-store"),
    ("cross-origin-opener-policy", "same-origin"),
    ("cross-origin-resource-policy", "same-origin"),
    ("referrer-policy", "same-origin"),
    ("x-content-type-options", "nosniff"),
];

/// Gives the token that the request offers, or the reason to refuse it.
pub fn check<Body>(request: &Request<Body>, port: u16) -> Result<&str, &'static str> {
    let all = |name: HeaderName| -> Vec<_> {
        request.headers().get_all(name).iter().map(|value| value.to_str().unwrap_or("")).collect()
    };
    let host = match all(header::HOST)[..] {
        // An address in the request line would take the place of `Host`.
        [host] if is_own_host(host, port) && request.uri().authority().is_none() => host,
        _ => return Err("The preview answers only to 127.0.0.1 and localhost, at its own port."),
    };
    match all(header::ORIGIN)[..] {
        // Browsers name the origin of every POST, and leave it out when they load a page.
        [] if request.method() != Method::POST => {}
        [origin] if origin.strip_prefix("http://") == Some(host) => {}
        _ => return Err("The preview answers only to its own page."),
    }
    let mut parameters = request.uri().query().unwrap_or("").split('&');
    Ok(parameters.find_map(|parameter| parameter.strip_prefix("token=")).unwrap_or(""))
}

fn is_own_host(host: &str, port: u16) -> bool {
    let (name, named_port) = host.split_once(':').unwrap_or((host, "80"));
    matches!(name, "127.0.0.1" | "localhost") && named_port == port.to_string()
}

pub fn new_token() -> io::Result<String> {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes).map_err(|error| io::Error::other(error.to_string()))?;
    Ok(format!("{:032x}", u128::from_le_bytes(bytes)))
}

/// Reads every byte, so that the time taken does not tell how much of a guess was right.
pub fn is_same(token: &str, guess: &str) -> bool {
    let pairs = token.bytes().zip(guess.bytes());
    let difference = pairs.fold(0, |all, (left, right)| std::hint::black_box(all | (left ^ right)));
    token.len() == guess.len() && difference == 0
}
