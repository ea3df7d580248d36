# These run the `turtle12` on PATH. With `language: rust`, pre-commit would run `cargo install --path .`,
# which cannot install from the root of a workspace.
- id: turtle12-check
  name: turtle12 check
  description: Reports errors in Turtle, TriG, N-Triples and N-Quads files.
  entry: turtle12 check
  language: system
  files: (?i)\.(ttl|trig|nt|nq)$

- id: turtle12-fmt
  name: turtle12 fmt
  description: Formats Turtle, TriG, N-Triples and N-Quads files in place.
  entry: turtle12 fmt
  language: system
  files: (?i)\.(ttl|trig|nt|nq)$
