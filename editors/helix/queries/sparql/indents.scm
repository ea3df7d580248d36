(block) @indent

["}" ")" "]" "|}" ")>>"] @outdent
