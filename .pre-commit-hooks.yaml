# pre-commit installs this repository with pip at the chosen `rev`, which builds the program; see pyproject.toml.
# `require_serial` gives one process all the files, since it uses every core itself.
- id: turtle12-check
  name: turtle12 check
  description: Reports errors in Turtle, TriG, N-Triples and N-Quads files.
  entry: turtle12 check
  language: python
  files: (?i)\.(ttl|trig|nt|nq)$
  require_serial: true

- id: turtle12-fmt
  name: turtle12 fmt
  description: Formats Turtle, TriG, N-Triples and N-Quads files in place.
  entry: turtle12 fmt
  language: python
  files: (?i)\.(ttl|trig|nt|nq)$
  require_serial: true
