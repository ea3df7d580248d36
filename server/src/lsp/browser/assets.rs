//! The page's files are part of the program. `npm run embed` makes those in `server/page` from the
//! source that VS Code's panel also runs, and they are committed so that a build needs no Node.

use std::io;

use hyper::body::Bytes;

pub struct Asset {
    name: &'static str,
    pub media_type: &'static str,
    embedded: &'static [u8],
}

macro_rules! asset {
    ($name:literal, $media_type:literal) => {
        Asset {
            name: $name,
            media_type: concat!($media_type, "; charset=utf-8"),
            embedded: include_bytes!(concat!("../../../page/", $name)),
        }
    };
}

static ASSETS: [Asset; 5] = [
    asset!("webview.js", "text/javascript"),
    asset!("webview.css", "text/css"),
    asset!("browser.css", "text/css"),
    asset!("icon.svg", "image/svg+xml"),
    asset!("notices.txt", "text/plain"),
];

impl Asset {
    pub fn at(path: &str) -> Option<&'static Self> {
        ASSETS.iter().find(|asset| path.strip_prefix('/') == Some(asset.name))
    }

    pub fn content(&self) -> io::Result<Bytes> {
        // This lets a developer try a page without building the program again.
        #[cfg(debug_assertions)]
        if let Some(folder) = std::env::var_os("TURTLE12_PAGE") {
            return Ok(std::fs::read(std::path::Path::new(&folder).join(self.name))?.into());
        }
        Ok(Bytes::from_static(self.embedded))
    }
}

/// The page is a fixed shell: all of the user's text reaches it in messages, never as HTML.
pub fn shell(token: &str) -> String {
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Turtle preview</title>
    <link rel="icon" href="icon.svg?token={token}">
    <link rel="license" href="notices.txt?token={token}">
    <link rel="stylesheet" href="browser.css?token={token}">
    <link rel="stylesheet" href="webview.css?token={token}">
  </head>
  <body><script src="webview.js?token={token}"></script></body>
</html>
"#
    )
}
